using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Any downset under a user's rules. Each worker has its own.</summary>
internal struct RuledDownset<TDownset, TNode>(TDownset inner, Judge judge) : IDownset<TNode>
    where TDownset : IDownset<TNode>
    where TNode : struct, INodeData
{
    public readonly TDownset Inner => inner;

    public int ElementCount => inner.ElementCount;

    public TNode CreateNode() => inner.CreateNode();

    public NodeKind Start(ref TNode root) => judge.Start(inner.Start(ref root));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in TNode parent, ref TNode node) =>
        judge.Narrow(subset, inner.Extend(subset, in parent, ref node));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in TNode parent, ref TNode node, NodeKind kind) =>
        judge.Confirm(subset, kind & inner.Confirm(subset, in parent, ref node, kind));
}
