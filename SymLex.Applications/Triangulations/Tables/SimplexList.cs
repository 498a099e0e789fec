using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>The simplices that a search may use, numbered in lex order.</summary>
internal sealed class SimplexList
{
    // A larger simplex is sorted on the heap.
    private const int MaxLabelsOnStack = 256;

    private readonly JaggedList _simplices = new();

    // For each lex rank, one more than the number of its simplex, so that a fresh array means "none".
    private readonly int[] _numberByRank;

    public SimplexList(SimplexSpace space, Func<ReadOnlySpan<int>, bool>? isAllowed)
    {
        Space = space;
        _numberByRank = new int[space.Ranks.Count];
        space.ForEachSimplex((simplex, rank) =>
        {
            if (isAllowed?.Invoke(simplex) != false)
            {
                _simplices.Add(simplex);
                _numberByRank[rank] = _simplices.Count;
            }
        });
    }

    public SimplexSpace Space { get; }

    public int Count => _simplices.Count;

    public ReadOnlySpan<int> this[int simplex] => _simplices[simplex];

    public bool Contains(ReadOnlySpan<int> simplex) => NumberOf(simplex) >= 0;

    /// <summary>The number of a simplex, or -1 if it is not in the list.</summary>
    public int NumberOf(ReadOnlySpan<int> simplex) => _numberByRank[Space.Ranks.Of(simplex)] - 1;

    /// <summary>The number of a simplex's image, or -1 if that is not in the list.</summary>
    public int Image(Permutation permutation, int simplex)
    {
        Polling.Poll(simplex);
        var images = permutation.Images;
        var labels = _simplices[simplex];
        Span<int> sorted = labels.Length <= MaxLabelsOnStack ? stackalloc int[labels.Length] : new int[labels.Length];

        // Each image goes straight to its place, which spares a sort's mispredicted branches.
        foreach (int label in labels)
        {
            int image = images[label];
            int place = 0;
            foreach (int other in labels)
            {
                place += images[other] < image ? 1 : 0;
            }

            sorted[place] = image;
        }

        return _numberByRank[Space.Ranks.Of(sorted)] - 1;
    }

    public int[] Images(Permutation permutation)
    {
        int[] images = new int[Count];
        for (int simplex = 0; simplex < images.Length; simplex++)
        {
            images[simplex] = Image(permutation, simplex);
        }

        return images;
    }

    public bool IsKeptBy(Permutation permutation)
    {
        for (int simplex = 0; simplex < Count; simplex++)
        {
            if (Image(permutation, simplex) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Drops the simplices with an interior facet that no other simplex covers, until there are no more of them.</summary>
    /// <remarks>Of the cones from a point, that leaves those that reach the boundary.</remarks>
    /// <returns>This very list, if it has no such simplex.</returns>
    public SimplexList WithoutDeadEnds()
    {
        bool[] isDead = FindDeadEnds();
        if (!isDead.AsSpan().Contains(true))
        {
            return this;
        }

        return new(Space, simplex =>
        {
            int number = NumberOf(simplex);
            return number >= 0 && !isDead[number];
        });
    }

    /// <summary>For each pair of points, row by row, the number of simplices that hold both.</summary>
    public int[] CountByPair()
    {
        int[] counts = new int[checked(Space.PointCount * Space.PointCount)];
        var matrix = new Span2D<int>(counts, Space.PointCount, Space.PointCount);
        for (int simplex = 0; simplex < Count; simplex++)
        {
            Polling.Poll(simplex);
            foreach (int first in this[simplex])
            {
                foreach (int second in this[simplex])
                {
                    matrix[first, second]++;
                }
            }
        }

        return counts;
    }

    private bool[] FindDeadEnds()
    {
        var sidesBySimplex = new JaggedList();
        int[] buffer = new int[Space.SimplexSize];
        int[] coverCounts = new int[checked(2 * Space.FacetRanks.Count)];
        for (int simplex = 0; simplex < Count; simplex++)
        {
            Polling.Poll(simplex);
            sidesBySimplex.Add(Space.InteriorSides(this[simplex], buffer));
            foreach (int side in sidesBySimplex[simplex])
            {
                coverCounts[side]++;
            }
        }

        // A side is bare if no living simplex takes it. Then all simplices on the opposite side are dead.
        var covers = sidesBySimplex.Transpose(coverCounts.Length);
        var allSides = Enumerable.Range(0, coverCounts.Length);
        var bare = new Stack<int>(allSides.Where(side => coverCounts[side] == 0 && coverCounts[side ^ 1] > 0));
        bool[] isDead = new bool[Count];
        while (bare.TryPop(out int bareSide))
        {
            foreach (int simplex in covers[bareSide ^ 1])
            {
                if (isDead[simplex])
                {
                    continue;
                }

                isDead[simplex] = true;
                foreach (int side in sidesBySimplex[simplex])
                {
                    coverCounts[side]--;
                    if (coverCounts[side] == 0)
                    {
                        bare.Push(side);
                    }
                }
            }
        }

        return isDead;
    }
}
