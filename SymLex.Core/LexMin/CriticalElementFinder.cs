using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Finds from scratch the critical element of a subset under a symmetry: the least on which it and its image differ.</summary>
internal sealed class CriticalElementFinder<TPoint>(ImageTable<TPoint> images)
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    /// <summary>The critical element lies in the image, which is therefore the lesser set.</summary>
    public const int Decreases = -1;

    // A point is in the image at hand if it carries the current stamp, so nothing is ever cleared.
    private readonly long[] _stamps = new long[images.Degree];
    private readonly int[] _image = new int[images.Degree];
    private long _stamp;

    /// <returns>Its position in the subset, the subset's length if the image is the subset, or <see cref="Decreases"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ReadOnlySpan<int> subset, int symmetry)
    {
        long stamp = ++_stamp;
        long[] stamps = _stamps;
        var image = _image.AsSpan(0, subset.Length);
        for (int index = 0; index < subset.Length; index++)
        {
            stamps[image[index] = int.CreateTruncating(images[subset[index]][symmetry])] = stamp;
        }

        int position = 0;
        while (position < subset.Length && stamps[subset[position]] == stamp)
        {
            position++;
        }

        if (position == subset.Length)
        {
            return position;
        }

        // The image holds all elements before the first that it lacks. Any further point below that one is critical.
        int below = 0;
        foreach (int point in image)
        {
            below += point < subset[position] ? 1 : 0;
        }

        return below > position ? Decreases : position;
    }
}
