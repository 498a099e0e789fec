using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Asks several tests in turn, with doubling effort, so that a set costs little more than the best of them takes.</summary>
/// <remarks>
/// Each has sets on which it is hopeless. The ladder has a tie for every subset of a star; the chain has one for every
/// ordering of it, unless the star's symmetries are the whole set's; and an orbit can be too large to walk.
/// All except the walk must first build a stabiliser chain. So the walk answers alone until it has cost about as much, as one
/// rents a thing until buying it would have been as cheap.
/// </remarks>
/// <param name="orbitMinima">The orbit minima of the whole group.</param>
/// <param name="createContenders">The likeliest winner first. Each is made when it is first needed.</param>
/// <param name="walk">The last contender of each round.</param>
/// <param name="rent">The effort that may go into walking orbits before a chain is worth building.</param>
/// <param name="firstEffort">The effort of the first round.</param>
internal sealed class RacingChecker(
    int[] orbitMinima, Func<Contender>[] createContenders, OrbitWalk walk, long rent, long firstEffort = RacingChecker.UsualFirstEffort)
    : IPatientChecker
{
    private const long UsualFirstEffort = 1 << 14;

    private readonly Contender?[] _contenders = new Contender[createContenders.Length];

    // The one that was asked last, which knows the stabiliser.
    private Contender _winner = walk;
    private long _rentLeft = rent;

    // The effort with which a race starts: the most that the first contender has needed to win one.
    private long _effort = firstEffort;

    // The size of the subset that was asked about last.
    private int _length;

    public BigInteger StabilizerOrder => _winner.StabilizerOrder;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeLexMin(ReadOnlySpan<int> subset)
    {
        if (subset.Length > _length + 1)
        {
            throw LexMinChecker.UnseenParent();
        }

        _length = subset.Length;
        foreach (var contender in _contenders)
        {
            contender?.KnownLength = Math.Min(contender.KnownLength, subset.Length - 1);
        }

        // No symmetry may move the newest element below the first.
        return orbitMinima[subset[^1]] >= subset[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        if (!MayBeLexMin(subset))
        {
            return false;
        }

        Verdict verdict;
        if (_contenders[0] is { } first)
        {
            _winner = first;
            verdict = first.Check(subset, _effort);
        }
        else
        {
            verdict = WalkOnRent(subset);
        }

        if (verdict == Verdict.Undecided)
        {
            verdict = Race(subset);
        }

        return verdict == Verdict.Accepted;
    }

    private Verdict WalkOnRent(ReadOnlySpan<int> subset)
    {
        var verdict = _rentLeft > 0 ? walk.Check(subset, _rentLeft) : Verdict.Undecided;
        _rentLeft -= walk.EffortSpent;
        return verdict;
    }

    private Verdict Race(ReadOnlySpan<int> subset)
    {
        for (long effort = _effort; ; effort *= 2)
        {
            for (int index = 0; index <= _contenders.Length; index++)
            {
                CancellationScope.ThrowIfCancellationRequested();
                _winner = ContenderAt(index);
                var verdict = _winner.Check(subset, effort);
                if (verdict == Verdict.Undecided)
                {
                    continue;
                }

                if (index == 0)
                {
                    _effort = effort;
                }

                return verdict;
            }
        }
    }

    /// <summary>The contenders in their order, and after them the walk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Contender ContenderAt(int index)
    {
        if (index == _contenders.Length)
        {
            return walk;
        }

        return _contenders[index] ??= createContenders[index]();
    }
}
