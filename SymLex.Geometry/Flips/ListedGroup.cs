using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>
/// All elements of a group in lexicographic order, for bringing a vector of weights on the points to its greatest form.
/// The elements that agree on the first points form blocks of equal size, so the list is searched like a tree. Thread-safe.
/// </summary>
internal sealed class ListedGroup
{
    private readonly int[][] _elements;
    private readonly int[] _inverses;

    // How many elements agree with any one on the points up to this one.
    private readonly int[] _blockSizes;

    /// <exception cref="MemoryBudgetException">The group is too large to list.</exception>
    public ListedGroup(PermutationGroup group, long memoryBudget)
    {
        BigInteger bytes = group.Order * (56 + (4 * group.Degree));
        MemoryBudget.ThrowIfExceeded($"A list of the {group.Order} symmetries", bytes, Math.Min(memoryBudget, 56L * Array.MaxLength));
        Bytes = (long)bytes;
        _elements = [.. group.Elements().Select(ToArray)];
        IComparer<int[]> order = Comparer<int[]>.Create(static (left, right) => left.AsSpan().SequenceCompareTo(right));
        SortInBlocks(_elements, point: 0);
        _inverses = Array.ConvertAll(_elements, element => Array.BinarySearch(_elements, ToArray(new Permutation(element).Inverse()), order));
        _blockSizes = new int[group.Degree];
        for (int point = 0, size = Order; point < group.Degree; point++)
        {
            while (_elements[size - 1][point] != point)
            {
                size--;
            }

            // Within the block of the identity, those that also fix this point come first.
            _blockSizes[point] = size;
        }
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
        best.Add(0);
        for (int point = 0, size = Order; point < weights.Length && (size > 1 || best.Count > 1); size = _blockSizes[point++])
        {
            KeepGreatestBlocks(weights, best, point, size);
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

    // Point by point, since one sort of millions of arrays could not be cancelled for many seconds.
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
            int size = images.AsSpan().LastIndexOf(images[0]) + 1;
            for (; elements.Length > size; elements = elements[size..])
            {
                SortInBlocks(elements[..size], point + 1);
            }
        }
    }

    /// <summary>Splits blocks of the given size by the image of the point, and keeps the parts where that has the greatest weight.</summary>
    private void KeepGreatestBlocks(ReadOnlySpan<ulong> weights, List<int> blocks, int point, int size)
    {
        int count = blocks.Count, step = _blockSizes[point];
        ulong greatest = 0;
        for (int i = 0; i < count; i++)
        {
            for (int element = blocks[i], end = element + size; element < end; element += step)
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
