using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace SymLex.Geometry;

/// <summary>
/// Finds the linear symmetries of the columns of A. A permutation is one exactly if it keeps the row space of A, and so
/// exactly if it keeps the orthogonal projection Aᵀ(AAᵀ)⁻¹A onto that space.
/// </summary>
internal static class LinearSymmetries
{
    // The matrix, and what the search for automorphisms builds from it.
    private const int BytesPerPair = 32;

    public static PermutationGroup Find(BigInteger[][] vectors)
    {
        int count = vectors.Length;
        long limit = Math.Min(MemoryBudget.Default, sizeof(int) * (long)Array.MaxLength);
        MemoryBudget.ThrowIfExceeded($"Detecting the symmetries of {count} points", (long)count * count * BytesPerPair, limit);
        BigInteger[][] duals = DualVectors(vectors);
        int[] colors = new int[count * count];
        var matrix = new Span2D<int>(colors, count, count);
        var colorOfEntry = new Dictionary<BigInteger, int>();
        for (int i = 0; i < count; i++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int j = 0; j <= i; j++)
            {
                BigInteger entry = IntegerVectors.Dot(vectors[i], duals[j]);
                if (!colorOfEntry.TryGetValue(entry, out int color))
                {
                    color = colorOfEntry.Count;
                    colorOfEntry.Add(entry, color);
                }

                matrix[i, j] = color;
                matrix[j, i] = color;
            }
        }

        return Automorphisms.OfColoredMatrix(count, colors);
    }

    // The columns of (AAᵀ)⁻¹A, all scaled by one factor.
    private static BigInteger[][] DualVectors(BigInteger[][] vectors)
    {
        BigInteger[][] rows = IntegerVectors.Transpose(vectors);
        BigInteger[][] gram = Array.ConvertAll(rows, row => Array.ConvertAll(rows, other => IntegerVectors.Dot(row, other)));
        var solutions = new EchelonForm([.. gram, .. vectors]);
        var duals = new BigInteger[vectors.Length][];
        for (int label = 0; label < duals.Length; label++)
        {
            duals[label] = new BigInteger[rows.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                duals[label][i] = solutions[i, rows.Length + label];
            }
        }

        return duals;
    }
}
