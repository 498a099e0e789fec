using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>
/// Checks subsets that grow one run after the other, by following only the <i>rivals</i>: the
/// symmetries that could still make them less.
/// </summary>
/// <remarks>
/// Once some runs are complete, only their stabiliser matters, and that is soon small or trivial. Within a run, a symmetry is out when
/// its image stays behind even if all later elements are added. As long as the stabiliser is large, a general checker does the work.
/// </remarks>
internal sealed class ColorByColorChecker(ColorRuns runs, Func<ILexMinChecker> createGeneral) : ILexMinChecker
{
    // A subset of a short run is dense, so that most rivals are soon out. In a long run they stay.
    private const int ShortRun = 40;

    // On short runs, the rivals are followed once the stabiliser has at most this order.
    private const int MostOrderOnShortRuns = 10_000;

    // On long runs, they are followed once a row has at most this many words, which costs about as much as a general checker.
    private const int MostWordsOnLongRuns = 512;

    // Dropping the rivals that are out pays if there are this many rivals, and this many elements are still to come.
    private const int LeastRivalsToThin = 64;
    private const int LeastElementsToThin = 15;

    private readonly ColorRuns.Run[] _runOf = runs.RunOf;
    private readonly int _mostOrder = MostOrderFor(runs.RunOf.Max(static run => run.Length));
    private Level[] _levels = [new() { GeneralOrder = runs.Group.Order }];
    private ILexMinChecker? _general;

    // The number of rivals that keep the last subset; negative if the general checker has judged it.
    private int _ties;

    // The subset of this size on the path has no rival left, and so neither have the larger ones.
    private int _settledSize = int.MaxValue;

    public BigInteger StabilizerOrder => _ties >= 0 ? _ties + 1 : _general!.StabilizerOrder;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset) => subset.Length > _settledSize || Check(subset);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Check(ReadOnlySpan<int> subset)
    {
        _settledSize = int.MaxValue;
        if (subset.Length == _levels.Length)
        {
            // Doubles the number of levels.
            _levels = [.. _levels, .. _levels.Select(static _ => new Level())];
        }

        int element = subset[^1];
        var parent = _levels[subset.Length - 1];
        var level = _levels[subset.Length];
        level.Basis = null;
        if (parent.Basis is null || !parent.Basis.Table.Run.Contains(element))
        {
            parent.Basis = FindBasis(subset, parent);
        }

        if (parent.Basis is not { } basis)
        {
            return AskGeneral(subset, level);
        }

        if (basis.Table.Width == 0)
        {
            _settledSize = subset.Length;
            _ties = 0;
            return true;
        }

        level.IsGeneral = false;
        _ties = level.Checked.Extend(basis, element);
        return _ties != MaskKernel.Beaten;
    }

    private static int MostOrderFor(int runLength) =>
        runLength <= ShortRun ? MostOrderOnShortRuns : Math.Max(1, MostWordsOnLongRuns * RivalTable.WordBits / runLength);

    private bool AskGeneral(ReadOnlySpan<int> subset, Level level)
    {
        _general ??= createGeneral();
        bool isLexMin = _general.IsLexMin(subset);
        level.IsGeneral = true;
        level.GeneralOrder = isLexMin ? _general.StabilizerOrder : default;
        _ties = -1;
        return isLexMin;
    }

    /// <summary>The rivals and images from which a subset's children in one run start; null to ask the general checker.</summary>
    private RivalImages? FindBasis(ReadOnlySpan<int> child, Level parent)
    {
        var run = _runOf[child[^1]];
        var subset = child[..^1];
        bool startsRun = subset.IsEmpty || subset[^1] < run.Start;
        if (parent.IsGeneral)
        {
            bool takesOver = startsRun && parent.GeneralOrder <= _mostOrder;
            return takesOver ? parent.Spare.Begin(run, StabilizerOf(subset, parent.GeneralOrder)) : null;
        }

        if (startsRun)
        {
            return parent.Spare.Begin(run, parent.Checked.Ties());
        }

        int next = subset[^1] + 1;
        bool mayThin = run.Length <= ShortRun
            && run.End - next >= LeastElementsToThin
            && parent.Checked.Table.Width >= LeastRivalsToThin;
        if (mayThin && parent.Spare.TryThin(parent.Checked, next))
        {
            return parent.Spare;
        }

        return parent.Checked;
    }

    /// <summary>The symmetries that keep a subset, except the identity.</summary>
    private IEnumerable<int[]> StabilizerOf(ReadOnlySpan<int> subset, BigInteger order)
    {
        if (order.IsOne)
        {
            return [];
        }

        var stabilizer = subset.IsEmpty ? runs.Group : runs.Group.SetStabilizer(subset);
        return stabilizer.Elements().Skip(1).Select(static symmetry => symmetry.Images.ToArray());
    }

    /// <summary>What is known about the subset of one size on the path.</summary>
    private sealed class Level
    {
        /// <summary>Whether the general checker has judged it, and has given its <see cref="GeneralOrder"/>.</summary>
        public bool IsGeneral { get; set; } = true;

        public BigInteger GeneralOrder { get; set; }

        /// <summary>Its images under the rivals of its parent.</summary>
        public RivalImages Checked { get; } = new();

        /// <summary>Room for other rivals than those.</summary>
        public RivalImages Spare => field ??= new();

        /// <summary><see cref="Checked"/> or <see cref="Spare"/>, for its children in one run; null until one is checked.</summary>
        public RivalImages? Basis { get; set; }
    }
}
