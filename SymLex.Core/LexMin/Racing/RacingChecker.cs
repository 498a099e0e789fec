using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Asks several tests in turn, with doubling effort, so that a set costs little more than the best of them takes.</summary>
/// <remarks>
/// Each has sets on which it is hopeless. The ladder has a tie for every subset of a star; the chain has one for every
/// ordering of it, unless the star's symmetries are the whole set's; and an orbit can be too large to walk.
/// </remarks>
/// <param name="orbitMinima">Those of the whole group.</param>
/// <param name="createContenders">The likeliest winner first. Each is made when it is first needed.</param>
/// <param name="walk">Needs no stabiliser chain.</param>
/// <param name="rent">The effort that may go into walking orbits before a chain is worth building.</param>
/// <param name="firstEffort">The effort of the first round.</param>
internal sealed class RacingChecker(int[] orbitMinima, Func<Contender>[] createContenders, OrbitWalk walk, long rent, long firstEffort = 1 << 14)
    : IPatientChecker
{
    private readonly Contender?[] _contenders = new Contender[createContenders.Length];
    private Contender _winner = walk;
    private long _rent = rent;
    private long _effort = firstEffort;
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

        return orbitMinima[subset[^1]] >= subset[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        if (!MayBeLexMin(subset))
        {
            return false;
        }

        var verdict = _contenders[0] is { } first ? (_winner = first).Check(subset, _effort) : Rent(subset);
        return (verdict == Verdict.Undecided ? Race(subset) : verdict) == Verdict.Accepted;
    }

    private Verdict Rent(ReadOnlySpan<int> subset)
    {
        var verdict = _rent > 0 ? walk.Check(subset, _rent) : Verdict.Undecided;
        _rent -= walk.EffortSpent;
        return verdict;
    }

    private Verdict Race(ReadOnlySpan<int> subset)
    {
        for (long effort = _effort; ; effort *= 2)
        {
            for (int index = 0; index <= _contenders.Length; index++)
            {
                CancellationScope.ThrowIfCancellationRequested();
                _winner = index < _contenders.Length ? _contenders[index] ??= createContenders[index]() : walk;
                if (_winner.Check(subset, effort) is not Verdict.Undecided and var verdict)
                {
                    _effort = index == 0 ? effort : _effort;
                    return verdict;
                }
            }
        }
    }
}
