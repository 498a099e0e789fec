using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The critical-element method by iteration: one vector pass over the group for each new element.</summary>
/// <remarks>
/// The critical element of a symmetry is the least element on which the subset and its image differ. If the symmetry maps the
/// new element above it, as most do, the critical element stays. The other symmetries are suspects, and need a closer look. That
/// mostly ends at the next image, which is the least point of the image above the critical element, so that is kept too.
/// </remarks>
internal sealed unsafe class CriticalElementChecker<TPoint> : ILexMinChecker
    where TPoint : unmanaged, IBinaryInteger<TPoint>, IUnsignedNumber<TPoint>, IMinMaxValue<TPoint>
{
    private const int RowsPerDepth = 2;

    private readonly ImageTable<TPoint> _images;

    // By element of the subset: its position.
    private readonly int[] _positions;
    private readonly int[] _suspects;

    // By position: the row of the table that has the images of that element.
    private TPoint*[] _rows = [];

    // By depth: a row with the bound of each symmetry, and then a row with its next image.
    // A bound is one more than the critical element, or the largest value for a symmetry that stabilises the subset.
    // The identity and the padding have zero, so that no image is below it.
    private AlignedArray<TPoint> _bounds;
    private int _size;
    private int _stabilizerOrder;

    public CriticalElementChecker(ImageTable<TPoint> images)
    {
        _images = images;
        _positions = new int[images.Degree];
        _suspects = new int[images.Width];
        _bounds = new AlignedArray<TPoint>(RowsPerDepth * images.Width);
        _bounds.Span.Clear();
        _bounds.Span[1..images.Order].Fill(TPoint.MaxValue);
        _stabilizerOrder = images.Order;
    }

    public BigInteger StabilizerOrder => _stabilizerOrder;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        int added = subset[^1];
        int width = _images.Width;
        if (subset.Length > _size + 1)
        {
            throw LexMinChecker.UnseenParent();
        }

        if (subset.Length > _rows.Length)
        {
            Grow(2 * subset.Length);
        }

        _size = subset.Length;
        _stabilizerOrder = 1;
        _positions[added] = subset.Length - 1;
        Debug.Assert(RowsPerDepth * (subset.Length + 1) * width <= _bounds.Length);
        var images = _images.Start + (added * width);
        _rows[subset.Length - 1] = images;

        var bounds = _bounds.Start + (RowsPerDepth * subset.Length * width);
        var parentBounds = bounds - (RowsPerDepth * width);
        int count = CriticalElementKernel.FindSuspects(images, parentBounds, bounds, width, _suspects);
        foreach (int symmetry in _suspects.AsSpan(0, count))
        {
            if (IsImageLess(subset, symmetry, images[symmetry], bounds + symmetry, width))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes the closer look at a suspect, and renews its bound and its next image.</summary>
    /// <remarks>Its next image lies one row after its bound, and the parent's next image one row before.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsImageLess(ReadOnlySpan<int> subset, int symmetry, TPoint image, TPoint* bound, int width)
    {
        int position = subset.Length - 1;
        if (*bound != TPoint.MaxValue)
        {
            var oldCritical = *bound - TPoint.One;
            if (image != oldCritical)
            {
                return true;
            }

            // The subset and the image now agree up to the old critical element, and are compared onward from there.
            position = _positions[int.CreateTruncating(image)] + 1;
            image = bound[-width];
        }

        while (image == TPoint.CreateTruncating(subset[position]))
        {
            position++;
            if (position == subset.Length)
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
        _bounds = _bounds.Resized(checked(RowsPerDepth * (depth + 1) * _images.Width));
    }
}
