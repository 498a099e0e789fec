using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A flat, and the flats one rank up: each adds one class of points with parallel residues.</summary>
internal readonly struct FlatNode(Tableau tableau) : INodeData
{
    public Tableau Tableau => tableau;

    /// <summary>The least point of each class.</summary>
    public ulong[] Leaders { get; } = Bits.Create(tableau.Count + 1);

    /// <summary>For each point outside the flat, the next of its class, or the number of points.</summary>
    public int[] NextInClass { get; } = new int[tableau.Count];

    // A class that reaches left of the last point belongs to another greedy basis, and its leader is never asked for.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextCandidate(int from) => Bits.Next(Leaders, from);
}

/// <summary>The flats, each as its greedy (lex-first) basis. One for each worker.</summary>
/// <remarks>
/// Flats of one rank compare as their greedy bases do, so this finds the same representatives as adding the points
/// one by one, at the depth of the rank instead of the size of the hyperplane.
/// </remarks>
internal readonly struct FlatDownset(Configuration configuration, Func<Tableau> createTableau) : IDownset<FlatNode>
{
    private readonly int _hyperplaneRank = configuration.Rank - 1;

    public ParallelClasses Classes { get; } = new(configuration.Count);

    public int ElementCount => configuration.Count;

    public FlatNode CreateNode() => new(createTableau());

    public NodeKind Start(ref FlatNode root)
    {
        Classes.Find(root);
        return _hyperplaneRank < 0 ? NodeKind.None : KindAt(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in FlatNode parent, ref FlatNode node)
    {
        Classes.Select(parent.NextInClass, subset[^1]);
        return KindAt(subset.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in FlatNode parent, ref FlatNode node, NodeKind kind)
    {
        if (kind == NodeKind.Branch)
        {
            node.Tableau.Choose(parent.Tableau, subset[^1]);
            Classes.Find(node);
        }

        return kind;
    }

    private NodeKind KindAt(int rank) => rank == _hyperplaneRank ? NodeKind.Result : NodeKind.Branch;
}
