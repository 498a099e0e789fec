using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Two pruners as one: a child is kept if both keep it. The second is not asked once the first has cut.</summary>
/// <typeparam name="TNode">The frame of the downset.</typeparam>
/// <typeparam name="TFirst">The pruner that is asked first; make it the cheaper one.</typeparam>
/// <typeparam name="TSecond">The other pruner.</typeparam>
public struct PrunerPair<TNode, TFirst, TSecond> : IPruner<TNode>
    where TNode : struct, INodeData
    where TFirst : IPruner<TNode>
    where TSecond : IPruner<TNode>
{
    // Not readonly: a pruner may change its own fields.
#pragma warning disable IDE0044
    private TFirst _first;
    private TSecond _second;
#pragma warning restore IDE0044

    internal PrunerPair(TFirst first, TSecond second)
    {
        _first = first;
        _second = second;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TNode node)
    {
        int lastChild = _first.Prune(subset, in node).LastChild;
        if (lastChild < 0)
        {
            return Pruning.Cut;
        }

        return Pruning.StopAfter(Math.Min(lastChild, _second.Prune(subset, in node).LastChild));
    }
}
