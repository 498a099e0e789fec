using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A partial triangulation, as a pruner of a <see cref="TriangulationDownset"/> sees it.</summary>
/// <remarks>
/// Its lists are valid only until the pruner returns.
/// An element <i>fits</i> if it comes after all elements of the node and is compatible with them.
/// </remarks>
public struct TriangulationNode : INodeData
{
    internal TriangulationNode(SimplexTable table)
    {
        Compatible = table.Compatible;
        Facets = table.Facets;
        Trail = new Trail(table);
        Admissible = new ulong[Compatible.RowLength];
        ParentAdmissible = Admissible;
        Sides = new ulong[Facets.WordCount];
    }

    /// <summary>What the numbers of the elements stand for.</summary>
    public readonly SimplexTable Table => Trail.Table;

    /// <summary>The vertices of each simplex, in the order of their elements.</summary>
    public readonly IReadOnlyList<ImmutableArray<int>> Simplices
    {
        get
        {
            var simplices = Trail.Simplices;
            simplices.Clear();

            // The trail runs backward, so the list is built in reverse and then turned around.
            for (var trail = Trail; trail.Parent is not null; trail = trail.Parent)
            {
                int start = simplices.Count;
                Table.AddSimplices(trail.Element, simplices);
                simplices.Reverse(start, simplices.Count - start);
            }

            simplices.Reverse();
            return simplices;
        }
    }

    /// <summary>The open facets in lex order. Every branch except the root has some.</summary>
    public readonly IReadOnlyList<OpenFacet> OpenFacets
    {
        get
        {
            var facets = Trail.OpenFacets;
            facets.Clear();
            for (int word = FirstSideWord; word < Sides.Length; word++)
            {
                for (ulong open = FacetTable.OpenSides(Sides[word]); open != 0; open &= open - 1)
                {
                    facets.Add(new(Table, (word << 6) + (int)ulong.TrailingZeroCount(open)));
                }
            }

            return facets;
        }
    }

    /// <summary>The first of <see cref="OpenFacets"/>, at no cost; null at the root.</summary>
    public readonly OpenFacet? LeastOpenFacet => LeastOpenSide == FacetTable.None ? null : new(Table, LeastOpenSide);

    internal CompatibilityTable Compatible { get; }

    internal FacetTable Facets { get; }

    internal Trail Trail { get; }

    /// <summary>The elements that fit. Valid after the last element, and only once the node is confirmed.</summary>
    internal ulong[] Admissible { get; }

    /// <summary>Those of the parent; at the root, its own.</summary>
    internal ulong[] ParentAdmissible { get; set; }

    /// <summary>The sides of facets that it takes. Valid from <see cref="FirstSideWord"/> on; no facet before that is open.</summary>
    internal ulong[] Sides { get; }

    internal int FirstSideWord { get; set; }

    /// <summary>The missing side of the least open facet, or <see cref="FacetTable.None"/>.</summary>
    internal int LeastOpenSide { get; set; }

    /// <summary>The elements that are compatible with the last one; at the root, all that fit.</summary>
    private readonly ReadOnlySpan<ulong> LastRow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Trail.Element < 0 ? Admissible : Compatible[Trail.Element];
    }

    /// <summary>For the engine, once the node is confirmed. A pruner comes before that, and asks <see cref="NextFit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly int INodeData.NextCandidate(int from) => Bits.Next(Admissible, from);

    /// <summary>The least element from this one on that fits, or -1.</summary>
    public readonly int NextFit(int from = 0)
    {
        var row = LastRow;
        int element = Bits.Next(ParentAdmissible, Math.Max(from, Trail.Element + 1));
        while (element >= 0 && !Bits.Contains(row, element))
        {
            element = Bits.Next(ParentAdmissible, element + 1);
        }

        return element;
    }

    /// <summary>The elements that fit and cover an open facet, in increasing order.</summary>
    /// <remarks>Every triangulation below this node has exactly one of them.</remarks>
    /// <exception cref="ArgumentException">The facet is of another downset.</exception>
    public readonly IReadOnlyList<int> Covers(OpenFacet facet)
    {
        List<int> covers = [];
        ListCovers(SideOf(facet), covers);
        return covers;
    }

    /// <summary>The last of <see cref="Covers"/>, or -1, without listing them.</summary>
    /// <inheritdoc cref="Covers" path="/exception"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int LastCover(OpenFacet facet)
    {
        int last = StepKernel.LastInBoth(Facets.CoversOf(SideOf(facet)), ParentAdmissible, LastRow);
        return last > Trail.Element ? last : -1;
    }

    internal readonly void ListCovers(int side, List<int> covers)
    {
        var row = LastRow;
        foreach (int cover in Facets.CoversOf(side))
        {
            if (cover > Trail.Element && Bits.Contains(ParentAdmissible, cover) && Bits.Contains(row, cover))
            {
                covers.Add(cover);
            }
        }
    }

    private readonly int SideOf(OpenFacet facet) => facet.Table == Table
        ? facet.MissingSide
        : throw new ArgumentException("The facet is of another downset.", nameof(facet));
}
