using System.Numerics;

namespace SymLex;

/// <summary>Numbers the subsets of one size in lexicographic order, as <see cref="PermutationGroup.OnSubsets"/> does.</summary>
/// <remarks>A subset is its elements in increasing order. That is not checked, since these calls sit in inner loops.</remarks>
public sealed class SubsetOrder
{
    // If a subset takes more elements than this and leaves more too, the subsets are too many without being counted.
    private const int MostWorthCounting = 32;

    private readonly int _elementCount;
    private readonly int _size;

    // C(k + spare, k) stands at k * _stride + spare, for k up to the size and spare up to the element count minus the size.
    // None exceeds the number of subsets.
    private readonly int[] _binomials;
    private readonly int _stride;

    /// <summary>Numbers the subsets with <paramref name="size"/> elements, each below <paramref name="elementCount"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The size is negative, exceeds the element count, or gives more subsets than an array holds.
    /// </exception>
    public SubsetOrder(int elementCount, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, elementCount);
        if (Math.Min(size, elementCount - size) > MostWorthCounting || CountSubsets(elementCount, size) > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(nameof(size), $"{elementCount} points have too many subsets of size {size} to number.");
        }

        _elementCount = elementCount;
        _size = size;
        _stride = elementCount - size + 1;
        _binomials = new int[checked((size + 1) * _stride)];
        for (int i = 0; i < _binomials.Length; i++)
        {
            bool isOnBorder = i < _stride || i % _stride == 0;
            _binomials[i] = isOnBorder ? 1 : _binomials[i - 1] + _binomials[i - _stride];
        }
    }

    /// <summary>The number of subsets.</summary>
    public int Count => _binomials[^1];

    /// <summary>The binomial coefficient, however large; 0 if the size is negative or exceeds the element count.</summary>
    public static BigInteger CountSubsets(int elementCount, int size)
    {
        BigInteger result = size >= 0 && size <= elementCount ? BigInteger.One : BigInteger.Zero;
        for (int i = 0; i < Math.Min(size, elementCount - size); i++)
        {
            result = result * (elementCount - i) / (i + 1);
        }

        return result;
    }

    /// <summary>The first subset of a size: 0, 1, and so on.</summary>
    public static int[] First(int size) => ImageArrays.Identity(size);

    /// <summary>Changes a subset into the next of its size.</summary>
    /// <returns>False if it is the last, and so is left as it is.</returns>
    public static bool MoveNext(Span<int> subset, int elementCount)
    {
        int position = subset.Length - 1;
        while (position >= 0 && subset[position] == elementCount - subset.Length + position)
        {
            position--;
        }

        if (position < 0)
        {
            return false;
        }

        int element = subset[position];
        for (; position < subset.Length; position++)
        {
            element++;
            subset[position] = element;
        }

        return true;
    }

    /// <summary>The number of subsets before this one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It has another size.</exception>
    public int IndexOf(ReadOnlySpan<int> subset)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(subset.Length, _size, nameof(subset));
        int index = Count - 1;
        for (int position = 0; position < subset.Length; position++)
        {
            index -= Later(subset[position], position);
        }

        return index;
    }

    /// <summary>The inverse of <see cref="IndexOf"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such subset.</exception>
    public int[] SubsetAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
        int[] subset = new int[_size];
        int later = Count - 1 - index;
        int element = 0;
        for (int position = 0; position < _size; position++)
        {
            while (Later(element, position) > later)
            {
                element++;
            }

            subset[position] = element;
            later -= Later(element, position);
            element++;
        }

        return subset;
    }

    /// <summary>How many later subsets first differ from a given one at this position, where it has this element.</summary>
    internal int Later(int element, int position)
    {
        int left = _size - position;
        int spare = _elementCount - 1 - element - left;
        return (uint)spare < (uint)_stride ? _binomials[(left * _stride) + spare] : 0;
    }

    /// <summary>How a permutation of the elements permutes the subsets.</summary>
    internal Permutation Induce(Permutation permutation)
    {
        int[] images = new int[Count];
        int[] subset = First(_size);
        int[] image = new int[_size];
        for (int index = 0; index < images.Length; index++)
        {
            ImageArrays.Multiply(subset, permutation.ImageArray, image);
            Array.Sort(image);
            images[index] = IndexOf(image);
            MoveNext(subset, _elementCount);
        }

        return Permutation.Wrap(images);
    }
}
