using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The reverse search itself, compiled for one downset and pruner.</summary>
/// <remarks>
/// The checker is called through its interface: a check costs far more than the call, and the walker is then
/// compiled once instead of once for each checker.
/// </remarks>
internal sealed class Walker<TDownset, TNode, TPruner>(TDownset downset, TPruner pruner, int elementCount, BigInteger groupOrder)
    : Walker(groupOrder)
    where TDownset : IDownset<TNode>
    where TNode : struct, INodeData
    where TPruner : IPruner<TNode>
{
    private const int FirstCapacity = 32;

    private TNode[] _frames = [];
    private int _frameCount;
    private long _frameBytes;
    private long _nodes;

    // A loop over explicit frames, not a recursion: paths can be thousands deep.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Search(WorkUnit unit, Worker worker)
    {
        _pendingDepth = ReplayPending;
        bool isOpen = MoveTo(unit.Path);
        _pendingDepth = NothingPending;
        if (!isOpen)
        {
            return;
        }

        int top = unit.Path.Length;
        int depth = top;
        int shardDepth = worker.Shard.Depth;
        _siblings[top].Next = unit.First;
        _siblings[top].Last = Math.Min(unit.Last, _siblings[top].Limit);
        Guide?.Reset();
        bool asksGuide = Guide is { IsActive: true };
        long nextLook = Guide?.NextLook ?? long.MaxValue;
        while (depth >= top)
        {
            // The worker may give some of the open children away here, or all of them.
            if (worker.IsCalled && !worker.Answer(top, depth))
            {
                return;
            }

            // Find the next child, or go back up if there is none.
            ref var siblings = ref _siblings[depth];
            int element = siblings.Next <= siblings.Last ? CandidateOf(depth, siblings.Next) : -1;
            bool asksPruner = true;
            if (asksGuide)
            {
                element = AskGuide(depth, element);
                asksGuide = Guide!.IsActive;
                asksPruner = !(TrustsGuide && Guide.Guides(depth));
            }

            if (element < 0 || element > siblings.Last)
            {
                depth--;
                continue;
            }

            siblings.Next = element + 1;
            if (!asksPruner && depth >= shardDepth && TryReportFromGuide(depth, element, worker))
            {
                continue;
            }

            // Build the child. Near the root, other shards may be the ones to report it or to search below it.
            var wanted = depth < shardDepth ? worker.Shard.Share(_path.AsSpan(0, depth), element) : NodeKind.Result | NodeKind.Branch;
            _pendingDepth = depth;
            var kind = wanted == NodeKind.None ? NodeKind.None : Step(depth, element, wanted, asksPruner);
            _pendingDepth = NothingPending;
            if ((kind & NodeKind.Result) != 0)
            {
                worker.Report(_path.AsSpan(0, depth + 1));
            }

            if ((kind & NodeKind.Branch) != 0)
            {
                worker.CountNode();
                depth++;
                _nodes++;
                _siblings[depth].NodesAtEntry = _nodes;
                if (_nodes >= nextLook)
                {
                    LetGuideLook(top, depth);
                    asksGuide = Guide!.IsActive;
                    nextLook = Guide.NextLook;
                }
            }
        }
    }

    public override NodeKind Start()
    {
        if (_frameCount == 0)
        {
            AddFrame();
        }

        var kind = downset.Start(ref _frames[0]);
        int limit = (kind & NodeKind.Branch) == 0 ? -1 : pruner.Prune([], in _frames[0]).LastChild;
        _siblings[0].Limit = limit;
        _openDepth = limit < 0 ? -1 : 0;
        return limit < 0 ? kind & ~NodeKind.Branch : kind;
    }

    public override NodeKind Enter(int depth, int element, NodeKind wanted) => Step(depth, element, wanted, asksPruner: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<int> Gained() => GainedAt(_openDepth + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override ReadOnlySpan<int> GainedAt(int size) => ((IClosureNode)_frames[size]).Gained;

    public override int NextChild(int depth, int from)
    {
        int element = from <= elementCount ? CandidateOf(depth, from) : -1;
        return element <= _siblings[depth].Limit ? element : -1;
    }

    /// <summary>The first child from a candidate on that may lead to a result, or -1.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int AskGuide(int depth, int candidate)
    {
        int element = candidate;
        if (candidate >= 0 && candidate <= _siblings[depth].Last)
        {
            _guidedDepth = depth;
            int useful = Guide!.NextChild(_path.AsSpan(0, depth), candidate);
            _guidedDepth = NothingPending;
            element = useful == candidate ? candidate : NextChild(depth, useful);
        }

        if (element < 0 || element > _siblings[depth].Last)
        {
            Guide!.Leave(depth);
        }

        return element;
    }

    /// <summary>Without symmetry, the results that the guide knows below a child need no frames and no checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReportFromGuide(int depth, int element, Worker worker) =>
        _checker is null && Guide!.TryReportAll(_path.AsSpan(0, depth), element, worker);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LetGuideLook(int top, int depth)
    {
        _guidedDepth = depth;
        Guide!.Look(_path.AsSpan(0, depth), top, _nodes, level => _siblings[level].NodesAtEntry);
        _guidedDepth = NothingPending;
    }

    // The checkers' kernels trust the elements of a subset to be in range and to increase.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CandidateOf(int depth, int from)
    {
        int element = _frames[depth].NextCandidate(from);
        if (element >= 0 && (element < from || element >= elementCount))
        {
            ThrowBrokenCandidate(depth, from, element);
        }

        return element;
    }

    [DoesNotReturn]
    private void ThrowBrokenCandidate(int depth, int from, int element) => throw new InvalidOperationException(
        $"{typeof(TNode).Name}.NextCandidate({from}) gave {element} for the subset {SetText.Of(_path[..depth])}. "
        + $"It must give an element from {from} to {elementCount - 1}, or -1 if there is none.");

    // Cheap tests first: a child that is neither a result nor a branch needs no lex-min check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeKind Step(int depth, int element, NodeKind wanted, bool asksPruner)
    {
        if (depth + 1 == _frameCount)
        {
            AddFrame();
        }

        _openDepth = depth;
        _path[depth] = element;
        var subset = new ReadOnlySpan<int>(_path, 0, depth + 1);
        ref var parent = ref _frames[depth];
        ref var node = ref _frames[depth + 1];
        var kind = downset.Extend(subset, in parent, ref node) & wanted;
        int limit = -1;
        if ((kind & NodeKind.Branch) != 0)
        {
            limit = asksPruner ? pruner.Prune(subset, in node).LastChild : int.MaxValue;
        }

        if (limit <= element)
        {
            kind &= ~NodeKind.Branch;
        }

        if (kind == NodeKind.None || !PassesChecker(subset, kind))
        {
            return NodeKind.None;
        }

        kind &= downset.Confirm(subset, in parent, ref node, kind);
        if ((kind & NodeKind.Branch) != 0)
        {
            _openDepth = depth + 1;
            _siblings[depth + 1] = new Siblings { Next = element + 1, Last = limit, Limit = limit };
        }

        return kind;
    }

    // Checking a forced step saves nothing but itself: its children are checked anyway, and chains of them often die out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PassesChecker(ReadOnlySpan<int> subset, NodeKind kind)
    {
        if (_patientChecker is { } patient && kind == NodeKind.Branch && IsOnlyChild(subset))
        {
            return patient.MayBeLexMin(subset);
        }

        return _checker?.IsLexMin(subset) ?? true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOnlyChild(ReadOnlySpan<int> subset)
    {
        int depth = subset.Length - 1;
        int element = subset[depth];
        if (element != _siblings[depth].Limit && NextChild(depth, element + 1) >= 0)
        {
            return false;
        }

        int afterParent = depth == 0 ? 0 : subset[depth - 1] + 1;
        return NextChild(depth, afterParent) == element;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddFrame()
    {
        if (_frameCount == _frames.Length)
        {
            int capacity = Math.Max(FirstCapacity, 2 * _frameCount);
            Array.Resize(ref _frames, capacity);
            Array.Resize(ref _siblings, capacity);
            Array.Resize(ref _path, capacity);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        var frame = downset.CreateNode();
        _frameBytes += GC.GetAllocatedBytesForCurrentThread() - before;
        if (_frameBytes > FrameBudget)
        {
            throw new MemoryBudgetException($"One thread's frames for subsets of {_frameCount} elements", _frameBytes, FrameBudget);
        }

        _frames[_frameCount] = frame;
        _frameCount++;
    }
}
