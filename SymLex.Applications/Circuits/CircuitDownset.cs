using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The independent sets of points, whose co-minimal sets are the circuits. <see cref="Circuits.ToDownset"/> makes one.</summary>
/// <remarks>It needs no pruner: a node offers only the points that extend it or close a circuit. All workers may share it.</remarks>
public readonly struct CircuitDownset : IDownset<CircuitNode>
{
    private readonly Func<Tableau> _createTableau;

    internal CircuitDownset(Configuration configuration, PermutationGroup symmetries)
    {
        _createTableau = Tableau.Factory(configuration, TableauUse.Circuits);
        Symmetries = symmetries;
    }

    /// <summary>The group of the search, on the elements.</summary>
    public PermutationGroup Symmetries { get; }

    /// <inheritdoc/>
    public int ElementCount => Symmetries.Degree;

    /// <summary>The search of this downset up to <see cref="Symmetries"/>, to which pruners and a checker can be added.</summary>
    public DownsetSearch<CircuitDownset, CircuitNode, NoPruner<CircuitNode>> Search() =>
        Subsets.Of<CircuitDownset, CircuitNode>(this).UpTo(Symmetries);

    /// <summary>What a result of this downset stands for.</summary>
    /// <param name="subset">A result. That is not checked.</param>
    public SignedSet Decode(ReadOnlySpan<int> subset) => CreateReader().Result(subset);

    /// <inheritdoc/>
    public CircuitNode CreateNode() => new(_createTableau());

    /// <inheritdoc/>
    public NodeKind Start(ref CircuitNode root) => root.FindCandidates(0) ? NodeKind.Branch : NodeKind.None;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in CircuitNode parent, ref CircuitNode node)
    {
        // A frame always has the same parent, and writing a reference costs more than comparing it.
        if (node.Parent != parent.Tableau)
        {
            node.Parent = parent.Tableau;
        }

        int point = subset[^1];
        node.LastPoint = point;
        return Bits.Contains(parent.Closing, point) ? NodeKind.Result : NodeKind.Branch;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in CircuitNode parent, ref CircuitNode node, NodeKind kind)
    {
        if (kind == NodeKind.Result)
        {
            return kind;
        }

        node.Tableau.ChooseOnce(parent.Tableau, node.LastPoint);
        return node.FindCandidates(node.LastPoint + 1) ? kind : NodeKind.None;
    }

    internal SignedSetReader CreateReader() => new CircuitReader(ElementCount, _createTableau);

    private sealed class CircuitReader(int count, Func<Tableau> createTableau) : SignedSetReader(count, createTableau)
    {
        public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => subset;

        // The last point's column writes it as a combination of the others.
        public override SignedSet Result(ReadOnlySpan<int> subset)
        {
            var tableau = Tableaux.Choose(subset[..^1]);
            for (int row = 0; row < tableau.Depth; row++)
            {
                Builder.Add(subset[row], tableau.Sign(row, subset[^1]));
            }

            Builder.Add(subset[^1], -tableau.ScaleSign);
            return Builder.Build();
        }

        protected override int[] EncodeSupport(int[] support) => support;
    }
}
