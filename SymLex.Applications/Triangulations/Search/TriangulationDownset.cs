using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>
/// The sets of simplices that meet properly. Those that are not empty and have no open facet are the triangulations.
/// <see cref="Triangulations.ToDownset"/> makes one.
/// </summary>
/// <remarks>It needs a pruner, such as <see cref="CoverPruner"/>, for more than about ten points. All workers may share it.</remarks>
public readonly struct TriangulationDownset : IDownset<TriangulationNode>
{
    private readonly int[] _leastLaterSides;
    private readonly bool _testsWholeTriangulations;

    internal TriangulationDownset(SimplexTable table)
    {
        Table = table;
        _leastLaterSides = table.LeastLaterSides;
        _testsWholeTriangulations = table.Query.TestsWholeTriangulations;
    }

    /// <summary>What the numbers of the elements stand for.</summary>
    public SimplexTable Table { get; }

    /// <inheritdoc cref="CircuitDownset.Symmetries"/>
    public PermutationGroup Symmetries => Table.Symmetries;

    /// <inheritdoc/>
    public int ElementCount => _leastLaterSides.Length;

    /// <inheritdoc cref="CircuitDownset.Search"/>
    public DownsetSearch<TriangulationDownset, TriangulationNode, NoPruner<TriangulationNode>> Search() =>
        Subsets.Of<TriangulationDownset, TriangulationNode>(this).UpTo(Symmetries);

    /// <summary>The simplices that some elements stand for.</summary>
    public Triangulation Decode(ReadOnlySpan<int> subset) => new LabelWriter(Table.Tables).Decode(subset);

    /// <inheritdoc/>
    public TriangulationNode CreateNode() => new(Table);

    /// <inheritdoc/>
    public NodeKind Start(ref TriangulationNode root)
    {
        Bits.Fill(root.Admissible, ElementCount);
        foreach (int element in Table.Tables.Useless)
        {
            Bits.Remove(root.Admissible, element);
        }

        root.LeastOpenSide = FacetTable.None;
        return NodeKind.Branch;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in TriangulationNode parent, ref TriangulationNode node)
    {
        // A frame always has the same parent, so this is done once.
        if (node.Trail.Parent != parent.Trail)
        {
            node.Trail.Attach(parent.Trail, Table);
            node.ParentAdmissible = parent.Admissible;
        }

        int element = subset[^1];

        // No facet before this word is open, and neither this element nor a later one has a side there.
        int leastWord = Math.Min(parent.LeastOpenSide, _leastLaterSides[element]) >> 6;
        StepKernel.CopyAndAdd(parent.Sides, node.Sides, leastWord, node.Facets.PaddedSidesOf(element));
        node.Trail.Element = element;
        node.FirstSideWord = leastWord;
        node.LeastOpenSide = FacetTable.LeastOpenSide(node.Sides, leastWord);
        return node.LeastOpenSide == FacetTable.None ? NodeKind.Result : NodeKind.Branch;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in TriangulationNode parent, ref TriangulationNode node, NodeKind kind)
    {
        if (_testsWholeTriangulations && !node.Trail.Workspace.Conditions.Allow(subset, isComplete: kind == NodeKind.Result))
        {
            return NodeKind.None;
        }

        if (kind == NodeKind.Branch)
        {
            // The root has no element, and Start has filled its set.
            int element = node.Trail.Element;
            if (element >= 0)
            {
                StepKernel.Intersect(node.ParentAdmissible, node.Compatible[element], node.Admissible, element);
            }
        }

        return kind;
    }

    string IDownset<TriangulationNode>.Describe(ReadOnlySpan<int> subset) => Decode(subset).ToString();
}
