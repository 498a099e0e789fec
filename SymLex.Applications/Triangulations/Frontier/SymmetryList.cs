using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>All elements of a group in lex order, which makes them the leaves of a tree of images that needs no storing.</summary>
/// <remarks>At each level the elements split into runs of one length, by their image of one base point.</remarks>
internal sealed class SymmetryList
{
    private readonly int[][] _elements;

    private SymmetryList(int[][] elements)
    {
        _elements = elements;
        List<Level> levels = [];
        for (int point = 0, length = elements.Length; length > 1; point++)
        {
            int run = 1;
            while (run < length && elements[run][point] == elements[0][point])
            {
                run++;
            }

            if (run < length)
            {
                int[] images = new int[elements.Length / run];
                for (int index = 0; index < images.Length; index++)
                {
                    images[index] = elements[index * run][point];
                }

                levels.Add(new(length / run, images));
                length = run;
            }
        }

        Levels = [.. levels];
    }

    public int Count => _elements.Length;

    public Level[] Levels { get; }

    public int[] this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _elements[index];
    }

    /// <summary>The elements of a group; only the identity, if they are too many or would not fit.</summary>
    public static SymmetryList Of(PermutationGroup group, long maxOrder, long budget)
    {
        bool isListed = group.Order <= maxOrder && group.Order * ((4 * group.Degree) + 32) <= budget;
        List<int[]> elements = [];
        foreach (var element in (isListed ? group : PermutationGroup.Trivial(group.Degree)).Elements())
        {
            Polling.Poll(elements.Count);
            elements.Add(element.Images.ToArray());
        }

        int[][] sorted = [.. elements];
        Sort(sorted, point: 0);
        return new(sorted);
    }

    public SymmetryList Centralizer(Permutation symmetry)
    {
        int[] other = symmetry.Images.ToArray();
        return new(Array.FindAll(_elements, element =>
        {
            int point = 0;
            while (point < other.Length && element[other[point]] == other[element[point]])
            {
                point++;
            }

            return point == other.Length;
        }));
    }

    // One point at a time, so that no single step holds up a stop for long.
    private static void Sort(Span<int[]> elements, int point)
    {
        const int SortedAtOnce = 1 << 14;
        CancellationScope.ThrowIfCancellationRequested();
        if (elements.Length <= SortedAtOnce)
        {
            elements.Sort(static (left, right) => left.AsSpan().SequenceCompareTo(right));
            return;
        }

        int[] images = new int[elements.Length];
        for (int index = 0; index < images.Length; index++)
        {
            images[index] = elements[index][point];
        }

        // The elements that agree on the points so far are a coset, so each image of this point has a run of the same length.
        images.AsSpan().Sort(elements);
        int runLength = images.AsSpan().Count(images[0]);
        if (runLength == elements.Length)
        {
            Sort(elements, FirstDifference(elements, point));
            return;
        }

        for (int start = 0; start < elements.Length; start += runLength)
        {
            Sort(elements.Slice(start, runLength), point + 1);
        }
    }

    private static int FirstDifference(Span<int[]> elements, int from)
    {
        int first = int.MaxValue;
        foreach (int[] element in elements)
        {
            first = Math.Min(first, from + element.AsSpan(from).CommonPrefixLength(elements[0].AsSpan(from)));
        }

        return first;
    }

    /// <param name="Branches">The children of each node above it.</param>
    /// <param name="Images">For each of its nodes, the image of the base point.</param>
    internal sealed record Level(int Branches, int[] Images);
}
