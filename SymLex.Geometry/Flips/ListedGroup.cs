using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>
/// All elements of a group in lexicographic order, for bringing a vector of weights on the points to its greatest form.
/// The elements that agree on the first points form blocks of equal size, so the list is searched like a tree. Thread-safe.
/// </summary>
internal sealed class ListedGroup
{
    /// <summary>The number of the identity, which comes first in lexicographic order.</summary>
    public const int Identity = 0;

    // What an element is reckoned to take, beyond its images.
    private const long BytesPerElement = 56;

    private readonly int[][] _elements;
    private readonly int[] _inverses;

    // For each point, the size of a block of elements that agree on all points up to and including it.
    private readonly int[] _blockSizes;

    /// <exception cref="MemoryBudgetException">The group is too large to list.</exception>
    public ListedGroup(PermutationGroup group, long memoryBudget)
    {
        BigInteger bytes = group.Order * (BytesPerElement + (sizeof(int) * group.Degree));
        long limit = Math.Min(memoryBudget, BytesPerElement * Array.MaxLength);
        MemoryBudget.ThrowIfExceeded($"A list of the {group.Order} symmetries", bytes, limit);
        Bytes = (long)bytes;
        _elements = [.. group.Elements().Select(ToArray)];
        SortInBlocks(_elements, point: 0);
        _inverses = FindInverses(_elements);
        _blockSizes = FindBlockSizes(_elements, group.Degree);
    }

    public int Order => _elements.Length;

    public long Bytes { get; }

    public ReadOnlySpan<int> this[int element] => _elements[element];

    public int Inverse(int element) => _inverses[element];

    /// <summary>Finds all elements g for which weights[g(0)], weights[g(1)], … is lexicographically greatest.</summary>
    /// <returns>A hash of that sequence, which is the same for all images of the weights under the group.</returns>
    public ulong Maximize(ReadOnlySpan<ulong> weights, List<int> best)
    {
        best.Clear();
        best.Add(Identity);

        // The list holds the first element of each block that still ties, until the points run out or one element is left.
        int size = Order;
        for (int point = 0; point < weights.Length && (size > 1 || best.Count > 1); point++)
        {
            KeepGreatestBlocks(weights, best, point, size);
            size = _blockSizes[point];
        }

        ulong hash = 0;
        foreach (int image in _elements[best[0]])
        {
            hash = (hash + weights[image]) * SplitMix.GoldenRatio;
        }

        return SplitMix.Mix(hash);
    }

    private static int[] ToArray(Permutation element)
    {
        CancellationScope.ThrowIfCancellationRequested();
        return element.Images.ToArray();
    }

    private static int[] FindInverses(int[][] sorted)
    {
        IComparer<int[]> lexOrder = Comparer<int[]>.Create(static (left, right) => left.AsSpan().SequenceCompareTo(right));
        return Array.ConvertAll(sorted, element => Array.BinarySearch(sorted, ToArray(new Permutation(element).Inverse()), lexOrder));
    }

    private static int[] FindBlockSizes(int[][] sorted, int degree)
    {
        int[] sizes = new int[degree];
        int size = sorted.Length;
        for (int point = 0; point < degree; point++)
        {
            // Within the block of the identity, the elements that also fix this point come first.
            while (sorted[size - 1][point] != point)
            {
                size--;
            }

            sizes[point] = size;
        }

        return sizes;
    }

    // Sorts point by point, since one sort of millions of arrays could not be cancelled for many seconds.
    private static void SortInBlocks(Span<int[]> elements, int point)
    {
        for (; elements.Length > 1; point++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int[] images = new int[elements.Length];
            for (int index = 0; index < images.Length; index++)
            {
                images[index] = elements[index][point];
            }

            images.AsSpan().Sort(elements);

            // All blocks have one size. The last is left to the outer loop, so that a lone block costs no recursion.
            int size = images.AsSpan().LastIndexOf(images[0]) + 1;
            while (elements.Length > size)
            {
                SortInBlocks(elements[..size], point + 1);
                elements = elements[size..];
            }
        }
    }

    /// <summary>
    /// Splits blocks of the given size by the image of the point, and keeps the parts where that has the greatest weight.
    /// </summary>
    private void KeepGreatestBlocks(ReadOnlySpan<ulong> weights, List<int> blocks, int point, int size)
    {
        // The parts are appended behind the old blocks, which are removed at the end.
        int count = blocks.Count;
        int step = _blockSizes[point];
        ulong greatest = 0;
        for (int i = 0; i < count; i++)
        {
            int start = blocks[i];
            int end = start + size;
            for (int element = start; element < end; element += step)
            {
                ulong weight = weights[_elements[element][point]];
                if (weight > greatest)
                {
                    greatest = weight;
                    CollectionsMarshal.SetCount(blocks, count);
                }

                if (weight == greatest)
                {
                    blocks.Add(element);
                }
            }
        }

        blocks.RemoveRange(0, count);
    }
}
