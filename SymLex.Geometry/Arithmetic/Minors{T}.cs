using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;

namespace SymLex.Geometry;

/// <summary>Bareiss's fraction-free elimination in integers of type <typeparamref name="T"/>, which must be wide enough.</summary>
internal sealed class Minors<T> : Minors
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] _entries;
    private readonly int _count;
    private readonly int _rank;

    public Minors(BigInteger[][] vectors)
    {
        _count = vectors.Length;
        _rank = vectors[0].Length;
        _entries = new T[_count * _rank];
        for (int i = 0; i < _entries.Length; i++)
        {
            _entries[i] = T.CreateChecked(vectors[i / _rank][i % _rank]);
        }
    }

    public override BigInteger Determinant(ReadOnlySpan<int> labels)
    {
        using var scratch = SpanOwner<T>.Allocate((_rank + 1) * _rank);
        Span<T> pivot = scratch.Span[.._rank], matrix = scratch.Span[_rank..];
        for (int i = 0; i < _rank; i++)
        {
            _entries.AsSpan(labels[i] * _rank, _rank).CopyTo(matrix[(i * _rank)..]);
        }

        T divisor = T.One;
        int sign = 1;
        for (int width = _rank; width > 0; width--)
        {
            matrix[..width].CopyTo(pivot);
            int position = FirstNonZero(pivot[..width]);
            if (position < 0)
            {
                return BigInteger.Zero;
            }

            Eliminate(pivot[..width], position, divisor, matrix.Slice(width, width * (width - 1)), matrix);
            divisor = pivot[position];
            sign = position % 2 == 0 ? sign : -sign;
        }

        return sign * BigInteger.CreateChecked(divisor);
    }

    public override void WriteSigns(Span<sbyte> signs)
    {
        if (_count == _rank || _rank == 0)
        {
            signs[0] = (sbyte)Determinant([.. Enumerable.Range(0, _rank)]).Sign;
            return;
        }

        var residues = new T[_rank][];
        for (int width = 1; width < _rank; width++)
        {
            residues[width] = new T[(_count - _rank + width) * width];
        }

        WriteSigns(_entries, _rank, T.One, 1, residues, new LexOrder(_count, _rank), signs);
    }

    private static int FirstNonZero(ReadOnlySpan<T> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            if (!T.IsZero(vector[i]))
            {
                return i;
            }
        }

        return -1;
    }

    // Writes the vectors modulo the pivot, each one entry shorter. The result may overlap them from the left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Eliminate(ReadOnlySpan<T> pivot, int position, T divisor, ReadOnlySpan<T> vectors, Span<T> result)
    {
        bool isUnit = divisor == T.One || divisor == -T.One;
        for (int start = 0, next = 0; start < vectors.Length; start += pivot.Length)
        {
            T factor = vectors[start + position];
            for (int i = 0; i < pivot.Length; i++)
            {
                if (i != position)
                {
                    T entry = (pivot[position] * vectors[start + i]) - (factor * pivot[i]);
                    result[next++] = isUnit ? entry * divisor : entry / divisor;
                }
            }
        }
    }

    // All subsets with one prefix share its elimination: the vectors are those after the prefix, modulo its span.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteSigns(ReadOnlySpan<T> vectors, int width, T divisor, int sign, T[][] residues, LexOrder order, Span<sbyte> signs)
    {
        if (width == 1)
        {
            for (int i = 0; i < vectors.Length; i++)
            {
                signs[i] = (sbyte)(sign * T.Sign(vectors[i]));
            }

            return;
        }

        CancellationScope.ThrowIfCancellationRequested();
        for (int later = (vectors.Length / width) - 1; later >= width - 1; later--)
        {
            ReadOnlySpan<T> pivot = vectors[..width];
            vectors = vectors[width..];
            int position = FirstNonZero(pivot);
            if (position >= 0)
            {
                Span<T> residue = residues[width - 1].AsSpan(0, later * (width - 1));
                Eliminate(pivot, position, divisor, vectors, residue);
                WriteSigns(residue, width - 1, pivot[position], position % 2 == 0 ? sign : -sign, residues, order, signs);
            }

            signs = signs[order.Binomial(later, width - 1)..];
        }
    }
}
