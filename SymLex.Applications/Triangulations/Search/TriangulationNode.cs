using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A partial triangulation: the sides of facets that it takes, and the later elements that fit with it.</summary>
/// <remarks>Only the ends of the two sets are kept up to date, since nothing before the last element matters any more.</remarks>
internal struct TriangulationNode(int elementWords, int sideWords) : INodeData
{
    /// <summary>Valid after the last element, once the node is confirmed. Until then, use <see cref="Admits"/>.</summary>
    public ulong[] Admissible { get; } = new ulong[elementWords];

    /// <summary>Those of the parent; at the root, its own.</summary>
    public ulong[] ParentAdmissible { get; set; } = [];

    /// <summary>Valid from <see cref="FirstSideWord"/> on; no facet before that is free.</summary>
    public ulong[] Sides { get; } = new ulong[sideWords];

    public int FirstSideWord { get; set; }

    /// <summary>The missing side of the least free facet, or <see cref="FacetTable.None"/>.</summary>
    public int LeastOpenSide { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from) => Bits.Next(Admissible, from);

    /// <summary>Whether a later element fits, given the row of the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Admits(int element, ReadOnlySpan<ulong> lastRow) =>
        (((ParentAdmissible[element >> 6] & lastRow[element >> 6]) >> element) & 1) != 0;

    /// <summary>The least later element that fits, given the row of the last one; -1 if there is none.</summary>
    public readonly int LeastAdmitted(int last, ReadOnlySpan<ulong> lastRow)
    {
        int element = last;
        do
        {
            element = Bits.Next(ParentAdmissible, element + 1);
        }
        while (element >= 0 && !Bits.Contains(lastRow, element));
        return element;
    }

    /// <summary>Replaces a list's content by the missing sides of all free facets.</summary>
    public readonly void ListOpenSides(List<int> sides)
    {
        sides.Clear();
        for (int word = FirstSideWord; word < Sides.Length; word++)
        {
            for (ulong open = FacetTable.OpenSides(Sides[word]); open != 0; open &= open - 1)
            {
                sides.Add((word << 6) + (int)ulong.TrailingZeroCount(open));
            }
        }
    }
}
