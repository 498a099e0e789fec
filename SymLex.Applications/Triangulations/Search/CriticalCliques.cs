using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex.Applications;

/// <summary>One worker's state for <see cref="FlagPruner"/>, kept by depth.</summary>
internal abstract class CriticalCliques
{
    public abstract Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node);
}

/// <inheritdoc/>
/// <typeparam name="TSet">An integer type with a bit for each point.</typeparam>
/// <remarks>
/// A triangulation is flag exactly if, for any three simplices, the points in at least two of them lie in some simplex.
/// Such a critical clique that no simplex covers yet must lie in a later one, and so cannot come before the first
/// points of the least simplex that is still admissible.
/// </remarks>
internal sealed class CriticalCliques<TSet>(TriangulationTables tables) : CriticalCliques
    where TSet : IBinaryInteger<TSet>
{
    private readonly List<TSet> _simplices = [];

    // For each depth, the number of simplices and the cliques that they leave uncovered.
    private readonly List<int> _simplexCounts = [0];
    private readonly List<List<TSet>> _uncovered = [[]];

    // For each size, that many first points of the least simplex that still fits.
    private readonly TSet[] _leastPrefixes = new TSet[tables.SimplexSize + 1];

    public override Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        if (subset.IsEmpty)
        {
            return Pruning.Keep;
        }

        int least = node.NextFit();
        if (least < 0)
        {
            return Pruning.Cut;
        }

        var leastSimplex = tables.Simplices[tables.Elements[least][0]];
        for (int size = 0; size <= leastSimplex.Length; size++)
        {
            _leastPrefixes[size] = ToSet(leastSimplex[..size]);
        }

        AddElement(subset.Length, subset[^1]);
        return CanCoverAll(subset.Length) ? Pruning.Keep : Pruning.Cut;
    }

    private static TSet ToSet(ReadOnlySpan<int> labels)
    {
        var set = TSet.Zero;
        foreach (int label in labels)
        {
            set |= TSet.One << label;
        }

        return set;
    }

    private static bool IsWithin(TSet face, TSet simplex) => (face & simplex) == face;

    private void AddElement(int depth, int element)
    {
        if (depth == _uncovered.Count)
        {
            _uncovered.Add([]);
            _simplexCounts.Add(0);
        }

        CollectionsMarshal.SetCount(_simplices, _simplexCounts[depth - 1]);
        foreach (int simplex in tables.Elements[element])
        {
            _simplices.Add(ToSet(tables.Simplices[simplex]));
        }

        _simplexCounts[depth] = _simplices.Count;
        _uncovered[depth].Clear();
    }

    /// <summary>Tests the cliques that the parent left uncovered, and then those of the triples that have a new simplex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CanCoverAll(int depth)
    {
        foreach (var clique in _uncovered[depth - 1])
        {
            if (!CanCover(clique, _uncovered[depth]))
            {
                return false;
            }
        }

        var simplices = CollectionsMarshal.AsSpan(_simplices);
        for (int third = _simplexCounts[depth - 1]; third < simplices.Length; third++)
        {
            for (int second = 1; second < third; second++)
            {
                var both = simplices[second] & simplices[third];
                var either = simplices[second] | simplices[third];
                foreach (var first in simplices[..second])
                {
                    var clique = both | (first & either);
                    bool isInOne = IsWithin(both, first) | IsWithin(clique, simplices[second]) | IsWithin(clique, simplices[third]);
                    if (!isInOne && !CanCover(clique, _uncovered[depth]))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Whether some simplex holds a clique, or a later one still may. If none holds it yet, it is noted as uncovered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CanCover(TSet clique, List<TSet> uncovered)
    {
        foreach (var simplex in CollectionsMarshal.AsSpan(_simplices))
        {
            if (IsWithin(clique, simplex))
            {
                return true;
            }
        }

        int size = int.CreateTruncating(TSet.PopCount(clique));
        if (size >= _leastPrefixes.Length)
        {
            return false;
        }

        if (!uncovered.Contains(clique))
        {
            uncovered.Add(clique);
        }

        // The clique comes before the prefix in lex order if the least point in which they differ is its own.
        var difference = clique ^ _leastPrefixes[size];
        var leastDifference = difference & -difference;
        return TSet.IsZero(leastDifference & clique);
    }
}
