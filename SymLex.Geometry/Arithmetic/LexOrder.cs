using System.Numerics;

namespace SymLex.Geometry;

/// <summary>The lexicographic order of the subsets of one size, of which there must be fewer than 2^31.</summary>
internal sealed class LexOrder
{
    private readonly int _count;
    private readonly int _size;

    // C(k + spare, k) for k up to the size and spare up to count - size; none exceeds the number of subsets.
    private readonly int[] _binomials;
    private readonly int _stride;

    public LexOrder(int count, int size)
    {
        (_count, _size, _stride) = (count, size, count - size + 1);
        _binomials = new int[(size + 1) * _stride];
        for (int i = 0; i < _binomials.Length; i++)
        {
            _binomials[i] = i < _stride || i % _stride == 0 ? 1 : checked(_binomials[i - 1] + _binomials[i - _stride]);
        }
    }

    /// <summary>The index of the last subset.</summary>
    public int Last => _binomials[^1] - 1;

    /// <summary>The binomial coefficient, however large.</summary>
    public static BigInteger CountSubsets(int count, int size)
    {
        BigInteger result = size <= count ? BigInteger.One : BigInteger.Zero;
        for (int i = 0; i < Math.Min(size, count - size); i++)
        {
            result = result * (count - i) / (i + 1);
        }

        return result;
    }

    public static int[] First(int size)
    {
        int[] subset = new int[size];
        for (int i = 0; i < size; i++)
        {
            subset[i] = i;
        }

        return subset;
    }

    /// <summary>Steps to the next subset of the same size; false after the last.</summary>
    public static bool MoveNext(Span<int> subset, int count)
    {
        int position = subset.Length - 1;
        while (position >= 0 && subset[position] == count - subset.Length + position)
        {
            position--;
        }

        if (position < 0)
        {
            return false;
        }

        for (int label = subset[position] + 1; position < subset.Length; position++)
        {
            subset[position] = label++;
        }

        return true;
    }

    /// <summary>Sorts the labels and returns the sign of that permutation, or 0 if one is repeated.</summary>
    public static int Sort(Span<int> labels)
    {
        int sign = 1;
        for (int i = 1; i < labels.Length; i++)
        {
            for (int j = i; j > 0 && labels[j - 1] >= labels[j]; j--)
            {
                sign = labels[j - 1] == labels[j] ? 0 : -sign;
                (labels[j - 1], labels[j]) = (labels[j], labels[j - 1]);
            }
        }

        return sign;
    }

    /// <summary>C(n, k), or 0 where n - k is negative or larger than in any subset of this order.</summary>
    public int Binomial(int n, int k) => (uint)(n - k) < (uint)_stride ? _binomials[(k * _stride) + n - k] : 0;

    /// <summary>How many later subsets first differ from a given one at this position, where it has this label.</summary>
    public int Later(int label, int position) => Binomial(_count - 1 - label, _size - position);

    public int IndexOf(ReadOnlySpan<int> subset)
    {
        int index = Last;
        for (int position = 0; position < subset.Length; position++)
        {
            index -= Later(subset[position], position);
        }

        return index;
    }

    public int[] SubsetAt(int index)
    {
        int[] subset = new int[_size];
        for (int position = 0, label = 0, later = Last - index; position < _size; position++, label++)
        {
            while (Later(label, position) > later)
            {
                label++;
            }

            later -= Later(subset[position] = label, position);
        }

        return subset;
    }
}
