using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The sets of simplices that meet properly. Those that are not empty and have no free facet are the triangulations.</summary>
/// <param name="compatible">Which elements fit together.</param>
/// <param name="facets">Their facets, in the lex order of the labels.</param>
/// <param name="leastLaterSides">For each element, the least side that it or any later one takes.</param>
/// <param name="conditions">One worker's tests of whole triangulations, if there are any.</param>
internal readonly struct TriangulationDownset(CompatibilityTable compatible, FacetTable facets, int[] leastLaterSides, WholeConditions? conditions)
    : IDownset<TriangulationNode>
{
    public int ElementCount => leastLaterSides.Length;

    public static int[] FindLeastLaterSides(FacetTable facets, int elementCount)
    {
        int[] sides = new int[elementCount];
        for (int element = elementCount - 1, least = 2 * facets.Count; element >= 0; element--)
        {
            sides[element] = least = facets.SidesOf(element) is [int first, ..] ? Math.Min(least, first) : least;
        }

        return sides;
    }

    public TriangulationNode CreateNode() => new(compatible.RowLength, facets.WordCount);

    public NodeKind Start(ref TriangulationNode root)
    {
        Bits.Fill(root.Admissible, ElementCount);
        root.ParentAdmissible = root.Admissible;
        root.LeastOpenSide = FacetTable.None;
        return NodeKind.Branch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in TriangulationNode parent, ref TriangulationNode node)
    {
        int element = subset[^1];
        int leastWord = Math.Min(parent.LeastOpenSide, leastLaterSides[element]) >> 6;
        StepKernel.CopyAndAdd(parent.Sides, node.Sides, leastWord, facets.PaddedSidesOf(element));

        // A frame always has the same parent, and writing a reference costs more than comparing it.
        if (node.ParentAdmissible != parent.Admissible)
        {
            node.ParentAdmissible = parent.Admissible;
        }

        node.FirstSideWord = leastWord;
        node.LeastOpenSide = FacetTable.LeastOpenSide(node.Sides, leastWord);
        return node.LeastOpenSide == FacetTable.None ? NodeKind.Result : NodeKind.Branch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in TriangulationNode parent, ref TriangulationNode node, NodeKind kind)
    {
        if (conditions is not null && !conditions.Allow(subset, isComplete: kind == NodeKind.Result))
        {
            return NodeKind.None;
        }

        if (kind == NodeKind.Branch)
        {
            StepKernel.Intersect(parent.Admissible, compatible[subset[^1]], node.Admissible, subset[^1]);
        }

        return kind;
    }
}
