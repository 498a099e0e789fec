using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Finds the cliques of one size, or a largest clique, with the bound that a greedy colouring gives.</summary>
/// <remarks>
/// A clique has at most one vertex of each colour.
/// So if it still needs k vertices, it needs one that the first k - 1 colours leave over.
/// </remarks>
/// <param name="graph">The graph.</param>
/// <param name="size">The size of the results, for <see cref="TryComplete"/>.</param>
internal sealed class CliqueSolver(DegeneracyOrder graph, int size) : Solver
{
    // Going through so many words is one unit of work.
    private const int WordsPerWork = 64;

    private const int NodesBetweenPolls = 256;

    private readonly int _words = graph.Words;
    private readonly ulong[] _rows = graph.Rows;
    private readonly ulong[] _colorable = new ulong[graph.Words];
    private readonly ulong[] _completion = Bits.Create(graph.VertexOf.Length);
    private readonly int[] _clique = new int[graph.ElementOf.Length + 1];

    // For each depth: the vertices that may still be added, and those of them of which one must be.
    private readonly List<(ulong[] Candidates, ulong[] Branches)> _levels = [];

    // Negative once the whole tree is searched.
    private int _depth;
    private long _nodes;

    public override bool BeatsPlainSearch => graph.IsAsGoodAsGiven;

    public override int[] Elements { get; } = ImageArrays.Identity(graph.VertexOf.Length);

    /// <summary>The elements of the largest clique that <see cref="TryFindLargest"/> has found so far.</summary>
    public int[] Largest { get; private set; } = [];

    public override bool TryComplete(ReadOnlySpan<int> subset, int from, long allowance, Completions completions)
    {
        int needed = size - subset.Length;
        long before = Work;
        Start(subset, from, needed);
        WorkOfStart = Work - before;
        long lastWork = Work + allowance;
        while (needed > 0 && !completions.IsFull && TryFindNext(needed, isExact: true, lastWork))
        {
            Array.Clear(_completion);
            foreach (int vertex in _clique.AsSpan(0, needed))
            {
                Bits.Add(_completion, graph.ElementOf[vertex]);
            }

            completions.Add(_completion);
        }

        return needed > 0 && _depth < 0;
    }

    /// <summary>Searches until its work passes some number. The next call goes on from there.</summary>
    /// <param name="known">The size of a clique that is known. Only larger ones are looked for.</param>
    /// <param name="lastWork">When to pause.</param>
    /// <param name="onLarger">Is told whenever <see cref="Largest"/> has grown.</param>
    /// <returns>Whether it has proved that no clique is larger.</returns>
    public bool TryFindLargest(int known, long lastWork, Action onLarger)
    {
        if (_levels.Count == 0)
        {
            Start([], from: 0, known + 1);
        }

        while (TryFindNext(Math.Max(known, Largest.Length) + 1, isExact: false, lastWork))
        {
            Largest = FirstElements(_depth + 1);
            onLarger();
        }

        return _depth < 0;
    }

    private void Start(ReadOnlySpan<int> subset, int from, int needed)
    {
        var (candidates, branches) = LevelAt(0);
        Array.Clear(candidates);
        foreach (int vertex in graph.VertexOf.AsSpan(from))
        {
            Bits.Add(candidates, vertex);
        }

        foreach (int element in subset)
        {
            Bits.Intersect(candidates, RowOf(graph.VertexOf[element]), candidates);
        }

        Work += 1 + (graph.VertexOf.Length / WordsPerWork);
        _depth = 0;
        FindBranches(candidates, branches, needed);
    }

    /// <summary>Goes on to the next clique, which then ends at the current depth. False at the end, or when the work is used up.</summary>
    /// <param name="needed">Its size, or the least size of one that cannot grow.</param>
    /// <param name="isExact">True if that is its size, and false if it is the least size.</param>
    /// <param name="lastWork">When to pause.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindNext(int needed, bool isExact, long lastWork)
    {
        while (_depth >= 0 && Work <= lastWork)
        {
            var (candidates, branches) = _levels[_depth];
            int vertex = TakeLast(branches);
            if (vertex < 0)
            {
                _depth--;
                continue;
            }

            _clique[_depth] = vertex;
            Bits.Remove(candidates, vertex);
            var (children, childBranches) = LevelAt(_depth + 1);
            bool canGrow = Bits.Intersect(candidates, RowOf(vertex), children);
            int missing = needed - _depth - 1;
            if (missing <= 0 && (isExact || !canGrow))
            {
                Work++;
                return true;
            }

            FindBranches(children, childBranches, missing);
            _depth++;
        }

        return false;
    }

    /// <summary>
    /// Colours the candidates greedily with one colour fewer than vertices are missing. Those left over are the branches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBranches(ulong[] candidates, ulong[] uncolored, int missing)
    {
        _nodes++;
        if (_nodes % NodesBetweenPolls == 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
        }

        ulong[] colorable = _colorable;
        ulong[] rows = _rows;
        int words = _words;
        int colored = 0;
        Array.Copy(candidates, uncolored, words);
        for (int color = 1; color < missing; color++)
        {
            int before = colored;
            for (int word = 0; word < words; word++)
            {
                colorable[word] = uncolored[word];
            }

            for (int word = 0; word < words; word++)
            {
                ulong free = colorable[word];
                while (free != 0)
                {
                    // The first vertex that is still free gets the colour, which its neighbours then cannot have.
                    ulong bit = free & (0 - free);
                    int row = ((64 * word) + BitOperations.TrailingZeroCount(free)) * words;
                    uncolored[word] ^= bit;
                    free &= ~(bit | rows[row + word]);
                    for (int later = word + 1; later < words; later++)
                    {
                        colorable[later] &= ~rows[row + later];
                    }

                    colored++;
                }
            }

            if (colored == before)
            {
                break;
            }
        }

        Work += 1 + (colored * words / WordsPerWork);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeLast(ulong[] set)
    {
        for (int word = set.Length - 1; word >= 0; word--)
        {
            if (set[word] != 0)
            {
                int bit = BitOperations.Log2(set[word]);
                set[word] ^= 1UL << bit;
                return (64 * word) + bit;
            }
        }

        return -1;
    }

    private int[] FirstElements(int count)
    {
        int[] elements = ImageArrays.Product(_clique[..count], graph.ElementOf);
        Array.Sort(elements);
        return elements;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> RowOf(int vertex) => _rows.AsSpan(vertex * _words, _words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong[] Candidates, ulong[] Branches) LevelAt(int depth)
    {
        if (depth == _levels.Count)
        {
            _levels.Add((new ulong[_words], new ulong[_words]));
        }

        return _levels[depth];
    }
}
