using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The struct pruners of a downset, and then the user's rules and lambdas. Each worker has its own.</summary>
/// <remarks>Unlike a <see cref="PrunerPair{TNode, TFirst, TSecond}"/>, it asks no lambda once the bound leaves no child.</remarks>
internal struct RuledPruner<TPruner, TNode>(TPruner inner, Judge judge) : IPruner<TNode>
    where TPruner : IPruner<TNode>
    where TNode : struct, INodeData
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TNode node)
    {
        int last = inner.Prune(subset, in node).LastChild;
        int newest = subset.IsEmpty ? -1 : subset[^1];
        if (last <= newest)
        {
            return Pruning.Cut;
        }

        return Pruning.StopAfter(Math.Min(last, judge.LastChild(subset)));
    }
}
