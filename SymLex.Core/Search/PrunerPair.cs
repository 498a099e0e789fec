using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Two pruners as one: a child is kept if both keep it. The second is not asked once the first has cut.</summary>
/// <typeparam name="TNode">The frame of the downset.</typeparam>
/// <typeparam name="TFirst">The pruner that is asked first; make it the cheaper one.</typeparam>
/// <typeparam name="TSecond">The other pruner.</typeparam>
public struct PrunerPair<TNode, TFirst, TSecond>(TFirst first, TSecond second) : IPruner<TNode>
    where TNode : struct, INodeData
    where TFirst : IPruner<TNode>
    where TSecond : IPruner<TNode>
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TNode node)
    {
        int lastChild = first.Prune(subset, in node).LastChild;
        return lastChild < 0 ? Pruning.Cut : Pruning.StopAfter(Math.Min(lastChild, second.Prune(subset, in node).LastChild));
    }
}
