using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The critical-element method by iteration: one vector pass over the group for each new element.</summary>
/// <remarks>
/// For each symmetry and depth it keeps the least element on which the subset and its image differ, or the largest
/// value if they are equal. Only a symmetry that maps the new element exactly onto that one needs a closer look.
/// </remarks>
internal sealed class CriticalElementChecker<TPoint> : ILexMinChecker
    where TPoint : unmanaged, IBinaryInteger<TPoint>, IMinMaxValue<TPoint>
{
    private readonly ImageTable<TPoint> _images;
    private readonly int[] _positions;
    private readonly int[] _ties;
    private TPoint[] _critical;
    private int _acceptedSize;

    public CriticalElementChecker(ImageTable<TPoint> images)
    {
        _images = images;
        _positions = new int[images.Degree];
        _ties = new int[images.Width];
        _critical = new TPoint[images.Width];
        _critical.AsSpan().Fill(TPoint.MaxValue);
    }

    public BigInteger StabilizerOrder => Critical(_acceptedSize)[.._images.Order].Count(TPoint.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        if ((subset.Length + 1) * _images.Width > _critical.Length)
        {
            Array.Resize(ref _critical, 2 * (subset.Length + 1) * _images.Width);
        }

        var critical = Critical(subset.Length);
        int added = subset[^1];
        _positions[added] = subset.Length - 1;
        int tieCount = CriticalElementKernel.Update(_images[added], TPoint.CreateTruncating(added), Critical(subset.Length - 1), critical, _ties);
        for (int tie = 0; tie < tieCount; tie++)
        {
            int symmetry = _ties[tie];
            int position = CriticalElementFinder.FindAfter(_images, subset, symmetry, _positions[int.CreateTruncating(critical[symmetry])]);
            if (position == CriticalElementFinder.Decreases)
            {
                return false;
            }

            critical[symmetry] = position == subset.Length ? TPoint.MaxValue : TPoint.CreateTruncating(subset[position]);
        }

        _acceptedSize = subset.Length;
        return tieCount != CriticalElementKernel.Rejected;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<TPoint> Critical(int size) => _critical.AsSpan(size * _images.Width, _images.Width);
}
