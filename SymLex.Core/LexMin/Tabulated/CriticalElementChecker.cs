using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The critical-element method by iteration: one vector pass over the group for each new element.</summary>
/// <remarks>
/// The critical element of a symmetry is the least one on which the subset and its image differ. A symmetry that maps the
/// new element above it keeps it, and most do. The others need a closer look, which mostly ends at the next image up,
/// so that is kept too.
/// </remarks>
internal sealed unsafe class CriticalElementChecker<TPoint> : ILexMinChecker
    where TPoint : unmanaged, IBinaryInteger<TPoint>, IUnsignedNumber<TPoint>, IMinMaxValue<TPoint>
{
    private readonly ImageTable<TPoint> _images;
    private readonly int[] _positions;
    private readonly int[] _suspects;

    // By depth: the row of images of the element added there, and two rows for the bounds and the next images.
    // A bound is one more than the critical element, or the largest value for a symmetry that stabilises the subset.
    // The identity and the padding have zero, so that no image is below it.
    private TPoint*[] _rows = [];
    private AlignedArray<TPoint> _bounds;
    private int _size;
    private int _stabilizerOrder;

    public CriticalElementChecker(ImageTable<TPoint> images)
    {
        _images = images;
        _positions = new int[images.Degree];
        _suspects = new int[images.Width];
        _bounds = new AlignedArray<TPoint>(2 * images.Width);
        _bounds.Span.Clear();
        _bounds.Span[1..images.Order].Fill(TPoint.MaxValue);
        _stabilizerOrder = images.Order;
    }

    public BigInteger StabilizerOrder => _stabilizerOrder;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        int added = subset[^1], width = _images.Width;
        if (subset.Length > _size + 1)
        {
            throw LexMinChecker.UnseenParent();
        }

        if (subset.Length > _rows.Length)
        {
            Grow(2 * subset.Length);
        }

        (_size, _stabilizerOrder) = (subset.Length, 1);
        _positions[added] = subset.Length - 1;
        Debug.Assert(2 * (subset.Length + 1) * width <= _bounds.Length, "There are two rows for each depth.");
        var images = _rows[subset.Length - 1] = _images.Start + added * width;
        var bounds = _bounds.Start + 2 * subset.Length * width;
        int count = CriticalElementKernel.FindSuspects(images, bounds - 2 * width, bounds, width, _suspects);
        foreach (int symmetry in _suspects.AsSpan(0, count))
        {
            if (IsImageLess(subset, symmetry, images[symmetry], bounds + symmetry, width))
            {
                return false;
            }
        }

        return true;
    }

    // For a symmetry that maps the new element below its bound. Its next image is one row on from that, and the parent's one row back.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsImageLess(ReadOnlySpan<int> subset, int symmetry, TPoint image, TPoint* bound, int width)
    {
        int position = subset.Length - 1;
        if (*bound != TPoint.MaxValue)
        {
            if (image != *bound - TPoint.One)
            {
                return true;
            }

            // The subset and the image now agree up to the old critical element, and are compared onward from there.
            position = _positions[int.CreateTruncating(image)] + 1;
            image = bound[-width];
        }

        while (image == TPoint.CreateTruncating(subset[position]))
        {
            if (++position == subset.Length)
            {
                *bound = TPoint.MaxValue;
                _stabilizerOrder++;
                return false;
            }

            image = CriticalElementKernel.LeastImageAbove(_rows, subset.Length, symmetry, image);
        }

        var critical = TPoint.CreateTruncating(subset[position]);
        *bound = critical + TPoint.One;
        bound[width] = image;
        return image < critical;
    }

    private void Grow(int depth)
    {
        var rows = new TPoint*[depth];
        _rows.CopyTo(rows, 0);
        _rows = rows;
        _bounds = _bounds.Resized(checked(2 * (depth + 1) * _images.Width));
    }
}
