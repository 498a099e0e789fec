using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Finds all automorphisms of a coloured graph by individualisation and refinement, after McKay.</summary>
/// <remarks>
/// A first path individualises vertices until every cell is a single vertex; they form a base. Then, from the last level
/// to the first, each other vertex of the level's cell is tried in place of the base vertex. It is in the same orbit
/// exactly if some leaf below it matches the first leaf, and each match is verified arc by arc. Most automorphisms of a
/// large graph move few vertices, so long before a leaf the match is tried on just the vertices that were set apart.
/// </remarks>
internal sealed class AutomorphismSearch
{
    // Enough to find a large cell, and few enough to keep a graph of many small components linear.
    private const int CellsCompared = 64;

    private readonly ColoredGraph _graph;
    private readonly PartitionRefiner _refiner;
    private readonly OrderedPartition _partition;
    private readonly List<Level> _levels = [];
    private readonly List<Permutation> _generators = [];
    private readonly List<int> _recentCells = [];

    // The identity, except while a match is being tried.
    private readonly int[] _images;
    private readonly PointOrbits _orbits;
    private readonly int[] _firstLeaf;

    private AutomorphismSearch(ColoredGraph graph)
    {
        _graph = graph;
        _refiner = new PartitionRefiner(graph);
        _partition = _refiner.Partition;
        _orbits = new PointOrbits(graph.VertexCount);
        _images = ImageArrays.Identity(graph.VertexCount);
        FollowFirstPath();
        _firstLeaf = _partition.Vertices.ToArray();
    }

    public static PermutationGroup Run(ColoredGraph graph)
    {
        var search = new AutomorphismSearch(graph);
        int[] orbitSizes = new int[search._levels.Count];
        long budget = MemoryBudget.Default;
        long bytes = 0;
        for (int depth = orbitSizes.Length - 1; depth >= 0; depth--)
        {
            int firstNew = search._generators.Count;
            orbitSizes[depth] = search.CompleteOrbit(depth);
            for (int index = firstNew; index < search._generators.Count; index++)
            {
                bytes += search._generators[index].Bytes;
                MemoryBudget.ThrowIfExceeded("The generators of the automorphism group", bytes, budget);
            }
        }

        return new PermutationGroup(graph.VertexCount, search._generators, BigProduct.Of(orbitSizes));
    }

    /// <summary>Individualises vertices until the partition is discrete, and records a level for each.</summary>
    private void FollowFirstPath()
    {
        _refiner.Start();
        for (int cell = 0; cell < _graph.VertexCount; cell = _partition.End(cell))
        {
            _recentCells.Add(cell);
        }

        while (!_partition.IsDiscrete)
        {
            int cell = ChooseCell();
            var level = new Level(cell, _partition.Size(cell), _partition.Vertices[cell], _partition.CutCount);
            _levels.Add(level);
            _refiner.Individualize(level.BaseVertex, level.Trace, record: true);
            _recentCells.AddRange(_partition.CellsCutSince(level.CutCount).Where(part => RecencyOf(part) > level.CutCount));
        }
    }

    private int RecencyOf(int cell) => _refiner.Recency[_partition.Vertices[cell]];

    // Staying where the last choice had an effect finishes one component before the next, so that a wrong choice fails
    // soon. Among such cells a large one makes for a short base.
    private int ChooseCell()
    {
        while (_partition.Size(_recentCells[^1]) == 1)
        {
            _recentCells.RemoveAt(_recentCells.Count - 1);
        }

        int compared = Math.Min(CellsCompared, _recentCells.Count);
        return _recentCells[^compared..].Where(cell => _partition.Size(cell) > 1).MaxBy(RecencyThenSize);
    }

    /// <summary>A key with the cell's recency in its upper half, and its size in the lower.</summary>
    private long RecencyThenSize(int cell) => ((long)RecencyOf(cell) << 32) + _partition.Size(cell);

    /// <summary>Finds the orbit of a base vertex under the stabiliser of the earlier ones, and returns its size.</summary>
    private int CompleteOrbit(int depth)
    {
        Level level = _levels[depth];
        _partition.Undo(level.CutCount);
        List<int> tried = [level.BaseVertex];

        // One automorphism often completes the orbit, and a cell of thousands is then not worth copying.
        Try(_partition.Vertices[level.Cell]);
        _partition.Undo(level.CutCount);
        if (_orbits.Size(level.BaseVertex) != level.CellSize)
        {
            foreach (int vertex in _partition.Members(level.Cell).ToArray())
            {
                Try(vertex);
            }
        }

        return _orbits.Size(level.BaseVertex);

        void Try(int vertex)
        {
            if (_orbits.Joins(vertex, tried))
            {
                return;
            }

            if (FindAutomorphism(depth, vertex) is { } automorphism)
            {
                _generators.Add(automorphism);
                _orbits.Add(automorphism);
            }
            else
            {
                tried.Add(vertex);
            }
        }
    }

    /// <summary>Searches depth first, without recursion since a base can be long, for a leaf that matches the first.</summary>
    private Permutation? FindAutomorphism(int top, int vertex)
    {
        int depth = top;
        int next = vertex;
        while (true)
        {
            if (TryChoose(depth, next))
            {
                // Above the leaves, a match is tried only when the length of the path has doubled.
                bool isLeaf = depth + 1 == _levels.Count;
                bool triesMatch = isLeaf || int.IsPow2(depth + 1 - top);
                if (triesMatch && MatchSingleVertices(_levels[top]) is { } automorphism)
                {
                    return automorphism;
                }

                if (!isLeaf)
                {
                    depth++;
                    next = FirstCandidate(_levels[depth]);
                    continue;
                }
            }

            (depth, next) = Backtrack(top, depth);
            if (depth == top)
            {
                return null;
            }
        }
    }

    /// <summary>The deepest level of the path that has another candidate, with that vertex; the top if no level has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Depth, int Vertex) Backtrack(int top, int depth)
    {
        for (; depth > top; depth--)
        {
            int candidate = NextCandidate(top, depth);
            if (candidate >= 0)
            {
                return (depth, candidate);
            }
        }

        return (top, -1);
    }

    /// <summary>
    /// Maps the vertices that the first path has set apart since a level onto those that this path has, closes the open
    /// ends into cycles, and fixes all else. Null unless that is an automorphism. At a leaf, it is the only candidate.
    /// </summary>
    private Permutation? MatchSingleVertices(Level top)
    {
        Dictionary<int, int> sources = [];
        foreach (int cell in _partition.CellsCutSince(top.CutCount))
        {
            if (_partition.Size(cell) == 1 && _firstLeaf[cell] != _partition.Vertices[cell])
            {
                int source = _firstLeaf[cell];
                int image = _partition.Vertices[cell];
                _images[source] = image;
                sources[image] = source;
            }
        }

        // An open end is an image that has none itself. It goes back to the vertex at which its chain of images starts.
        List<int> moved = [.. sources.Values];
        foreach (int end in sources.Keys)
        {
            if (_images[end] != end)
            {
                continue;
            }

            moved.Add(end);
            while (sources.TryGetValue(_images[end], out int source))
            {
                _images[end] = source;
            }
        }

        Permutation? automorphism = null;
        if (_graph.IsAutomorphism(_images, moved))
        {
            automorphism = Permutation.FromMoves(_images.Length, moved.Select(vertex => (vertex, _images[vertex])));
        }

        foreach (int vertex in moved)
        {
            _images[vertex] = vertex;
        }

        return automorphism;
    }

    /// <summary>Individualises a vertex and tells whether the outcome looks as it did on the first path.</summary>
    private bool TryChoose(int depth, int vertex)
    {
        Level level = _levels[depth];
        _partition.Undo(level.CutCount);
        level.Chosen = vertex;
        if (!_refiner.Individualize(vertex, level.Trace, record: false))
        {
            return false;
        }

        // Traces are hashes, so what the next step relies on is checked outright.
        if (depth + 1 == _levels.Count)
        {
            return _partition.IsDiscrete;
        }

        Level next = _levels[depth + 1];
        return _partition.CutCount == next.CutCount
            && _partition.CellOf(_partition.Vertices[next.Cell]) == next.Cell
            && _partition.Size(next.Cell) == next.CellSize;
    }

    // Most generators fix the base vertex, so choosing it keeps them usable for pruning further down.
    private int FirstCandidate(Level level)
    {
        level.Untried = null;
        return _partition.CellOf(level.BaseVertex) == level.Cell ? level.BaseVertex : _partition.Vertices[level.Cell];
    }

    /// <summary>After a failure, a vertex of the level's cell that no known automorphism relates to one that failed, or -1.</summary>
    private int NextCandidate(int top, int depth)
    {
        Level level = _levels[depth];
        if (level.Untried is null)
        {
            _partition.Undo(level.CutCount);
            level.Untried = OtherCandidates(level, path: _levels.GetRange(top, depth - top));
        }

        return level.Untried.TryPop(out int candidate) ? candidate : -1;
    }

    /// <summary>One vertex of the level's cell from each orbit of the generators that fix a path, except the chosen one's.</summary>
    private Stack<int> OtherCandidates(Level level, List<Level> path)
    {
        var orbits = new PointOrbits(_graph.VertexCount);
        foreach (Permutation generator in _generators)
        {
            if (FixesChoices(generator, path))
            {
                orbits.Add(generator);
            }
        }

        Stack<int> candidates = [];
        foreach (int vertex in _partition.Members(level.Cell))
        {
            if (orbits.Minimum(vertex) == vertex && orbits.Minimum(level.Chosen) != vertex)
            {
                candidates.Push(vertex);
            }
        }

        return candidates;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FixesChoices(Permutation generator, List<Level> path)
    {
        foreach (Level level in path)
        {
            if (generator[level.Chosen] != level.Chosen)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A step of the first path, with the state of the current path at the same depth.</summary>
    private sealed record Level(int Cell, int CellSize, int BaseVertex, int CutCount)
    {
        public List<long> Trace { get; } = [];

        public int Chosen { get; set; }

        public Stack<int>? Untried { get; set; }
    }
}
