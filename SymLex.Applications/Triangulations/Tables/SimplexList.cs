using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>The simplices that a search may use, numbered in lex order.</summary>
internal sealed class SimplexList
{
    private readonly JaggedList _simplices = new();

    // One more than the number, so that a fresh array means "none".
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
        Span<int> sorted = labels.Length <= 256 ? stackalloc int[labels.Length] : new int[labels.Length];

        // Each image goes straight to its place, which spares a sort's mispredicted branches.
        foreach (int label in labels)
        {
            int image = images[label], place = 0;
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

    /// <summary>Drops the simplices with an interior facet that no other covers, and then those that this leaves so.</summary>
    /// <remarks>Of the cones from a point, that leaves those that reach the boundary.</remarks>
    public SimplexList WithoutDeadEnds()
    {
        var sidesBySimplex = new JaggedList();
        int[] sides = new int[Space.SimplexSize], coverCounts = new int[checked(2 * Space.FacetRanks.Count)];
        for (int simplex = 0; simplex < Count; simplex++)
        {
            Polling.Poll(simplex);
            sidesBySimplex.Add(Space.InteriorSides(this[simplex], sides));
            foreach (int side in sidesBySimplex[simplex])
            {
                coverCounts[side]++;
            }
        }

        var covers = sidesBySimplex.Transpose(coverCounts.Length);
        var bare = new Stack<int>(Enumerable.Range(0, coverCounts.Length).Where(side => coverCounts[side] == 0 && coverCounts[side ^ 1] > 0));
        bool[] isDead = new bool[Count];
        while (bare.TryPop(out int bareSide))
        {
            foreach (int simplex in covers[bareSide ^ 1])
            {
                foreach (int side in isDead[simplex] ? [] : sidesBySimplex[simplex])
                {
                    if (--coverCounts[side] == 0)
                    {
                        bare.Push(side);
                    }
                }

                isDead[simplex] = true;
            }
        }

        return isDead.AsSpan().Contains(true) ? new(Space, simplex => _numberByRank[Space.Ranks.Of(simplex)] is > 0 and int number && !isDead[number - 1]) : this;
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
}
