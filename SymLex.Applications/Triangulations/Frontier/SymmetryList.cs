using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>All elements of a group in lex order, which makes them the leaves of a tree of images that needs no storing.</summary>
/// <remarks>At each level the elements split into runs of one length, by their image of one base point.</remarks>
internal sealed class SymmetryList
{
    /// <summary>The index of the identity, which comes first in lex order.</summary>
    public const int Identity = 0;

    // What an element takes beside its images: the header of its array, and the reference to that.
    private const int OverheadBytes = 32;

    private readonly int[][] _elements;

    private SymmetryList(int[][] elements)
    {
        _elements = elements;
        Levels = FindLevels(elements);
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
        int bytesPerElement = (sizeof(int) * group.Degree) + OverheadBytes;
        bool fits = group.Order <= maxOrder && group.Order * bytesPerElement <= budget;
        var listed = fits ? group : PermutationGroup.Trivial(group.Degree);
        List<int[]> elements = [];
        foreach (var element in listed.Elements())
        {
            Polling.Poll(elements.Count);
            elements.Add(element.Images.ToArray());
        }

        int[][] sorted = [.. elements];
        Sort(sorted, point: 0);
        return new(sorted);
    }

    /// <summary>The elements that commute with a symmetry.</summary>
    public SymmetryList Centralizer(Permutation symmetry)
    {
        int[] other = symmetry.Images.ToArray();
        return new(Array.FindAll(_elements, element => Commute(element, other)));
    }

    private static bool Commute(int[] element, int[] other)
    {
        for (int point = 0; point < other.Length; point++)
        {
            if (element[other[point]] != other[element[point]])
            {
                return false;
            }
        }

        return true;
    }

    // The elements that fix all points so far come first. A point is a base point if it splits them into shorter runs.
    private static Level[] FindLevels(int[][] elements)
    {
        List<Level> levels = [];
        int stabilizerOrder = elements.Length;
        for (int point = 0; stabilizerOrder > 1; point++)
        {
            int runLength = 1;
            while (runLength < stabilizerOrder && elements[runLength][point] == elements[0][point])
            {
                runLength++;
            }

            if (runLength < stabilizerOrder)
            {
                int[] images = new int[elements.Length / runLength];
                for (int run = 0; run < images.Length; run++)
                {
                    images[run] = elements[run * runLength][point];
                }

                levels.Add(new(Branches: stabilizerOrder / runLength, images));
                stabilizerOrder = runLength;
            }
        }

        return [.. levels];
    }

    // A long list is sorted by one point at a time, so that no single step delays a cancellation for long.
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

    /// <summary>The first point, from one on, that the elements do not all map alike.</summary>
    private static int FirstDifference(Span<int[]> elements, int from)
    {
        int first = int.MaxValue;
        foreach (int[] element in elements)
        {
            first = Math.Min(first, from + element.AsSpan(from).CommonPrefixLength(elements[0].AsSpan(from)));
        }

        return first;
    }

    /// <summary>One level of the tree, which belongs to one base point.</summary>
    /// <param name="Branches">The number of children of each node on the level above.</param>
    /// <param name="Images">For each of its nodes, the image of the base point.</param>
    internal sealed record Level(int Branches, int[] Images);
}
