using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One worker's depth-first evaluation of frontiers. It always fills the least free facet next.</summary>
/// <remarks>
/// All workers evaluate the same root, each going through the covers from another start. They share only the memo,
/// through which each gets what the others have finished.
/// </remarks>
internal sealed class FrontierWalker<TValues>(FrontierMoves moves, FrontierMemo memo, TValues values, int workerIndex)
    where TValues : struct, IFrontierValues
{
    private const int NodesBetweenPolls = 1 << 10;

    private readonly ulong[] _sides = new ulong[moves.Facets.WordCount];
    private Frame[] _frames = [];
    private long _nodes;
    private double _sumSoFar;

    public long Nodes => Volatile.Read(ref _nodes);

    /// <summary>When counting, roughly how many triangulations this worker has accounted for.</summary>
    public double SumSoFar => Volatile.Read(ref _sumSoFar);

    /// <summary>The value of the root, or null if the token stopped the work.</summary>
    public ulong? Evaluate(CancellationToken cancellationToken)
    {
        OpenRoot();
        return Evaluate(top: 0, cancellationToken);
    }

    /// <summary>The elements of a triangulation that has the root's value, for values that pick the best way.</summary>
    public List<int> FollowBest(ulong best, CancellationToken cancellationToken)
    {
        var elements = new List<int>();
        OpenRoot();
        for (int depth = 0; best != values.Finished; depth++)
        {
            foreach (int cover in _frames[depth].Covers.AsSpan(0, _frames[depth].CoverCount))
            {
                if (TryDescend(depth, cover, out ulong rest))
                {
                    rest = Evaluate(depth + 1, cancellationToken) ?? throw new OperationCanceledException(cancellationToken);
                    Toggle(cover);
                }

                if (values.Include(values.Impossible, moves.SimplexCounts[cover], rest) == best)
                {
                    Locate(depth, cover);
                    Prepare(depth, cover);
                    elements.Add(cover);
                    best = rest;
                    break;
                }
            }
        }

        return elements;
    }

    /// <summary>A good triangulation from an unfinished memo: each step takes the best way that is known, and else the first.</summary>
    public List<int>? FollowKnown(CancellationToken cancellationToken)
    {
        OpenRoot();
        for (int depth = 0; depth >= 0 && !cancellationToken.IsCancellationRequested;)
        {
            if (_frames[depth].Done == _frames[depth].CoverCount)
            {
                if (--depth >= 0)
                {
                    Toggle(_frames[depth].Covers[_frames[depth].Done++]);
                }

                continue;
            }

            int cover = MoveBestKnownForward(depth);
            if (Locate(depth, cover).LeastSide == FacetTable.None)
            {
                return [.. _frames[..(depth + 1)].Select(static frame => frame.Covers[frame.Done])];
            }

            Prepare(depth++, cover);
        }

        return null;
    }

    private int MoveBestKnownForward(int depth)
    {
        var (key, covers) = (_frames[depth].Key, _frames[depth].Covers[_frames[depth].Done.._frames[depth].CoverCount]);
        covers = [.. covers.OrderBy(cover => memo.TryGet(key ^ moves.Keys[cover], out ulong rest) ? rest + (uint)moves.SimplexCounts[cover] : values.Impossible)];
        covers.CopyTo(_frames[depth].Covers, _frames[depth].Done);
        return covers[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong? Evaluate(int top, CancellationToken cancellationToken)
    {
        for (int depth = top; ;)
        {
            ref var frame = ref _frames[depth];
            if (frame.Done < frame.CoverCount)
            {
                if (TryDescend(depth, frame.Covers[frame.Done], out ulong rest))
                {
                    depth++;
                    if (++_nodes % NodesBetweenPolls == 0)
                    {
                        PublishSum(depth);
                        if (cancellationToken.IsCancellationRequested)
                        {
                            return null;
                        }
                    }
                }
                else
                {
                    Include(ref _frames[depth], rest);
                }

                continue;
            }

            if (frame.IsRemembered)
            {
                memo.Set(frame.Key, frame.Value, _nodes - frame.NodesBefore + 1);
            }

            if (depth == top)
            {
                return frame.Value;
            }

            ref var parent = ref _frames[--depth];
            Toggle(parent.Covers[parent.Done]);
            Include(ref parent, frame.Value);
        }
    }

    private void PublishSum(int depth)
    {
        double sum = 0;
        foreach (ref var frame in _frames.AsSpan(0, depth))
        {
            sum += frame.Value;
        }

        Volatile.Write(ref _sumSoFar, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(ref Frame frame, ulong rest) => frame.Value = values.Include(frame.Value, moves.SimplexCounts[frame.Covers[frame.Done++]], rest);

    private void OpenRoot()
    {
        Array.Clear(_sides);
        Reserve(0);
        ref var root = ref _frames[0];
        moves.Allowed.CopyTo(root.Admissible, 0);
        root.LeastSide = FacetTable.None;
        root.Key = moves.EmptyKey;
        root.Covers = [.. moves.Seeds.Where(seed => Bits.Contains(moves.Allowed, seed))];
        root.CoverCount = root.Covers.Length;
        Start(ref root);

        // Its key is also that of the finished triangulation.
        root.IsRemembered = false;
    }

    /// <summary>Takes a step. Returns true with the next frame ready, or false with the step undone and its value known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDescend(int depth, int cover, out ulong value)
    {
        // Finding the ways on gives the prefetched entry time to arrive, and most frontiers need no look-up at all.
        ref var frame = ref Locate(depth, cover);
        if (frame.CoverCount == 0)
        {
            value = frame.LeastSide == FacetTable.None ? values.Finished : values.Impossible;
        }
        else if (!frame.IsRemembered || !memo.TryGet(frame.Key, out value))
        {
            Prepare(depth, cover);
            value = 0;
            return true;
        }

        Toggle(cover);
        return false;
    }

    /// <summary>Adds a step's sides, and writes the next frame's key, least free facet and covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Frame Locate(int depth, int cover)
    {
        if (depth + 1 == _frames.Length)
        {
            Reserve(depth + 1);
        }

        ref var parent = ref _frames[depth];
        ref var frame = ref _frames[depth + 1];
        frame.Key = parent.Key ^ moves.Keys[cover];
        frame.LeastSide = FacetTable.LeastOpenSide(_sides, Math.Min(parent.LeastSide, Toggle(cover)) >> 6);
        var candidates = frame.LeastSide == FacetTable.None ? [] : moves.Facets.CoversOf(frame.LeastSide);
        if (frame.Covers.Length < candidates.Length)
        {
            frame.Covers = new int[2 * candidates.Length];
        }

        int count = Keep(candidates, parent.Admissible, frame.Covers), member = cover;
        do
        {
            count = Keep(frame.Covers.AsSpan(0, count), moves.Compatible[member], frame.Covers);
        }
        while ((member = moves.NextInCycle(member)) != cover);
        frame.CoverCount = count;
        frame.IsRemembered = count > 1;
        return ref frame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Keep(ReadOnlySpan<int> elements, ReadOnlySpan<ulong> set, int[] kept)
    {
        int count = 0;
        foreach (int element in elements)
        {
            kept[count] = element;
            count += Bits.Contains(set, element) ? 1 : 0;
        }

        return count;
    }

    /// <summary>Finishes the frame that <see cref="Locate"/> began. Only a frontier that must be searched is worth reading whole rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare(int depth, int cover)
    {
        ref var frame = ref _frames[depth + 1];
        Start(ref frame);
        ulong[] admissible = _frames[depth].Admissible;
        int member = cover;
        do
        {
            Bits.Intersect(admissible, moves.Compatible[member], frame.Admissible);
            admissible = frame.Admissible;
        }
        while ((member = moves.NextInCycle(member)) != cover);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(ref Frame frame)
    {
        var covers = frame.Covers.AsSpan(0, frame.CoverCount);
        foreach (int cover in covers)
        {
            memo.Prefetch(frame.Key ^ moves.Keys[cover]);
        }

        if (workerIndex > 0 && covers.Length > 1)
        {
            Reorder(covers, frame.Key);
        }

        frame.Done = 0;
        frame.Value = values.Impossible;
        frame.NodesBefore = _nodes;
    }

    // The second worker goes backwards, to meet the first as late as possible; further ones start at scattered places.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reorder(Span<int> covers, Fingerprint key)
    {
        int turn = workerIndex == 1 ? 0 : (int)(((key.High * (ulong)(2 * workerIndex + 1) >> 32) * (uint)covers.Length) >> 32);
        covers[..turn].Reverse();
        covers[turn..].Reverse();
    }

    /// <summary>Adds or removes a step's sides, and returns the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Toggle(int element)
    {
        int least = FacetTable.None, member = element;
        do
        {
            foreach (int side in moves.Facets.SidesOf(member))
            {
                _sides[side >> 6] ^= 1UL << side;
                least = Math.Min(least, side);
            }
        }
        while ((member = moves.NextInCycle(member)) != element);
        return least;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Reserve(int depth)
    {
        int known = _frames.Length;
        Array.Resize(ref _frames, Math.Max(known, depth + 8));
        for (; known < _frames.Length; known++)
        {
            _frames[known] = new Frame { Admissible = new ulong[moves.Allowed.Length], Covers = [] };
        }
    }

    private struct Frame
    {
        public ulong[] Admissible;

        /// <summary>The admissible covers of the least free facet; the first <see cref="Done"/> are in <see cref="Value"/>.</summary>
        public int[] Covers;

        public int CoverCount, Done, LeastSide;
        public Fingerprint Key;
        public ulong Value;
        public long NodesBefore;

        /// <summary>A frontier with one way on is quicker to redo than to store.</summary>
        public bool IsRemembered;
    }
}
