using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;

namespace SymLex.Applications;

/// <summary>One worker's way from a rank to its triangulation: at each frontier, the counts of the covers say which one holds it.</summary>
/// <remarks>Draws pass the same frontiers again and again. So what was found there is kept as a graph, and the walker only catches up where that ends.</remarks>
/// <param name="run">A finished count.</param>
/// <param name="map">Shared by all workers.</param>
internal sealed class Unranker(FrontierRun run, Unranker.Map map)
{
    private readonly List<int> _covers = [], _elements = [];
    private FrontierWalker? _walker;
    private int _walkerDepth;

    /// <summary>The elements, in increasing order.</summary>
    public int[] Unrank(BigInteger rank)
    {
        _covers.Clear();
        _elements.Clear();
        _walkerDepth = 0;
        for (Fork? fork = map.Root; fork is not null;)
        {
            var ways = fork.Ways ??= FindWays(isKept: fork.IsKept);
            int cover = 0;
            for (; rank >= ways[cover].Count; cover++)
            {
                rank -= ways[cover].Count;
            }

            _covers.Add(cover);
            _elements.AddRange(ways[cover].Elements);
            fork = ways[cover].Next == map.Beyond ? new Fork(isKept: false) : ways[cover].Next;
        }

        _elements.Sort();
        return rank.IsZero ? [.. _elements] : throw new UnreachableException("The counts of a frontier do not add up.");
    }

    private Way[] FindWays(bool isKept)
    {
        var walker = CatchUp();
        var ways = new Way[walker.CoverCount(_walkerDepth)];
        for (int cover = 0, depth = _walkerDepth + 1; cover < ways.Length; cover++)
        {
            var state = walker.Step(depth - 1, cover);
            var next = state != Frontier.State.Open ? null : isKept ? map.ForkAt(walker.ExactKey(depth)) : map.Beyond;
            ways[cover] = new(ValueShape.ReadCount(walker.ValueAt(depth, state)), [.. walker.Added(depth)], next);
        }

        return ways;
    }

    private FrontierWalker CatchUp()
    {
        if (_walker is null)
        {
            _walker = new FrontierWalker(run.Tables, run.State.PointKeys, run.State.Memo, BranchRule.All[run.State.Rule], workerIndex: 0);
            _walker.Start(run.All);
        }

        while (_walkerDepth < _covers.Count)
        {
            _walker.Step(_walkerDepth, _covers[_walkerDepth]);
            _walker.Branch(++_walkerDepth);
        }

        return _walker;
    }

    /// <summary>The frontiers that draws have met, as far as a budget allows.</summary>
    internal sealed class Map(long budget)
    {
        private const int BytesPerFork = 400;

        private readonly ConcurrentDictionary<Fingerprint, Fork> _forks = new();
        private long _room = Math.Min(budget, 1L << 30) / BytesPerFork;

        public Fork Root { get; } = new(isKept: true);

        /// <summary>Stands for every frontier that there was no room for.</summary>
        public Fork Beyond { get; } = new(isKept: false);

        public Fork ForkAt(Fingerprint key) =>
            _forks.TryGetValue(key, out var known) ? known : Interlocked.Decrement(ref _room) >= 0 ? _forks.GetOrAdd(key, new Fork(isKept: true)) : Beyond;
    }

    /// <summary>An open frontier. A race only finds its ways twice.</summary>
    internal sealed class Fork(bool isKept)
    {
        public bool IsKept => isKept;

        public Way[]? Ways { get; set; }
    }

    /// <param name="Count">The triangulations that go this way.</param>
    /// <param name="Elements">The cover, and the moves that it forces.</param>
    /// <param name="Next">Null if that ends the triangulation.</param>
    internal readonly record struct Way(BigInteger Count, int[] Elements, Fork? Next);
}
