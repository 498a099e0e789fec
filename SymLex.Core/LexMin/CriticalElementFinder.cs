using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Finds the critical element of a subset under a symmetry: the least on which the subset and its image differ.</summary>
internal static class CriticalElementFinder
{
    /// <summary>The critical element lies in the image, which is therefore the lesser set.</summary>
    public const int Decreases = -1;

    /// <param name="images">The table of the group.</param>
    /// <param name="subset">The subset.</param>
    /// <param name="symmetry">The number of the symmetry.</param>
    /// <param name="matched">A position up to which, inclusive, the subset and its image are known to agree.</param>
    /// <returns>Its position in the subset, the subset's length if the image is the subset, or <see cref="Decreases"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindAfter<TPoint>(ImageTable<TPoint> images, ReadOnlySpan<int> subset, int symmetry, int matched)
        where TPoint : unmanaged, IBinaryInteger<TPoint>
    {
        for (int position = matched + 1; position < subset.Length; position++)
        {
            int next = images.LeastImageAbove(subset, symmetry, subset[position - 1]);
            if (next != subset[position])
            {
                return next < subset[position] ? Decreases : position;
            }
        }

        return subset.Length;
    }
}
