using System.Numerics;

namespace SymLex;

/// <summary>Finds all automorphisms of a coloured graph by individualisation and refinement, after McKay.</summary>
/// <remarks>
/// A first path individualises vertices until every cell is a single vertex; they form a base. Then, from the last level
/// to the first, each other vertex of the level's cell is tried in place of the base vertex. It is in the same orbit
/// exactly if some leaf below it matches the first leaf, and each match is verified arc by arc.
/// </remarks>
internal sealed class AutomorphismSearch
{
    private readonly ColoredGraph _graph;
    private readonly PartitionRefiner _refiner;
    private readonly OrderedPartition _partition;
    private readonly List<Level> _levels = [];
    private readonly List<int[]> _generators = [];
    private readonly PointOrbits _orbits;
    private readonly int[] _firstLeaf;

    private AutomorphismSearch(ColoredGraph graph)
    {
        _graph = graph;
        _refiner = new PartitionRefiner(graph);
        _partition = _refiner.Partition;
        _orbits = new PointOrbits(graph.VertexCount);
        _refiner.Start();
        long budget = MemoryBudget.Default;
        while (!_partition.IsDiscrete)
        {
            ThrowIfGeneratorsCannotFit(budget);
            int cell = ChooseCell();
            var level = new Level(cell, _partition.Size(cell), _partition.Vertices[cell], _partition.CutCount);
            _levels.Add(level);
            _refiner.Individualize(level.BaseVertex, level.Trace, record: true);
        }

        _firstLeaf = _partition.Vertices.ToArray();
    }

    public static PermutationGroup Run(ColoredGraph graph)
    {
        var search = new AutomorphismSearch(graph);
        BigInteger order = BigInteger.One;
        for (int depth = search._levels.Count - 1; depth >= 0; depth--)
        {
            order *= search.CompleteOrbit(depth);
        }

        return new PermutationGroup(graph.VertexCount, search._generators, order);
    }

    // Nearly every level brings a generator, and each further level makes at least one more cut.
    private void ThrowIfGeneratorsCannotFit(long budget)
    {
        long bytesEach = (long)_graph.VertexCount * sizeof(int);
        if (_levels.Count * bytesEach > budget)
        {
            long mostLevels = _levels.Count + _graph.VertexCount - _partition.CutCount;
            throw new MemoryBudgetException("At worst, the generators of the automorphism group", mostLevels * bytesEach, budget);
        }
    }

    // Staying where the last choice had an effect finishes one component before the next, so that a wrong choice fails
    // soon. Among such cells a large one makes for a short base.
    private int ChooseCell()
    {
        int best = -1;
        long bestRank = -1;
        for (int cell = 0; cell < _graph.VertexCount; cell = _partition.End(cell))
        {
            long rank = ((long)_refiner.Recency[_partition.Vertices[cell]] << 32) + _partition.Size(cell);
            if (_partition.Size(cell) > 1 && rank > bestRank)
            {
                (best, bestRank) = (cell, rank);
            }
        }

        return best;
    }

    /// <summary>Finds the orbit of a base vertex under the stabiliser of the earlier ones, and returns its size.</summary>
    private int CompleteOrbit(int depth)
    {
        Level level = _levels[depth];
        _partition.Undo(level.CutCount);
        List<int> tried = [level.BaseVertex];
        foreach (int vertex in _partition.Members(level.Cell).ToArray())
        {
            if (_orbits.Joins(vertex, tried))
            {
                continue;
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

        return _orbits.Size(level.BaseVertex);
    }

    /// <summary>Searches depth first, without recursion since a base can be long, for a leaf that matches the first.</summary>
    private int[]? FindAutomorphism(int top, int vertex)
    {
        int depth = top;
        for (int next = vertex; ;)
        {
            if (Choose(depth, next))
            {
                if (depth + 1 < _levels.Count)
                {
                    next = FirstCandidate(_levels[++depth]);
                    continue;
                }

                int[] images = ImageArrays.Product(ImageArrays.Inverse(_firstLeaf), _partition.Vertices.ToArray());
                if (_graph.IsAutomorphism(images))
                {
                    return images;
                }
            }

            while (depth > top && (next = NextCandidate(top, depth)) < 0)
            {
                depth--;
            }

            if (depth == top)
            {
                return null;
            }
        }
    }

    /// <summary>Individualises a vertex and tells whether the outcome looks as it did on the first path.</summary>
    private bool Choose(int depth, int vertex)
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
            List<Level> path = _levels.GetRange(top, depth - top);
            var orbits = new PointOrbits(
                _graph.VertexCount,
                _generators.FindAll(generator => path.TrueForAll(above => generator[above.Chosen] == above.Chosen)));
            level.Untried = [];
            foreach (int vertex in _partition.Members(level.Cell))
            {
                if (orbits.Minimum(vertex) == vertex && orbits.Minimum(level.Chosen) != vertex)
                {
                    level.Untried.Push(vertex);
                }
            }
        }

        return level.Untried.TryPop(out int candidate) ? candidate : -1;
    }

    /// <summary>A step of the first path, with the state of the current path at the same depth.</summary>
    private sealed record Level(int Cell, int CellSize, int BaseVertex, int CutCount)
    {
        public List<long> Trace { get; } = [];

        public int Chosen { get; set; }

        public Stack<int>? Untried { get; set; }
    }
}
