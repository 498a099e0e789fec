using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The critical-element method by iteration: one vector pass over the group for each new element.</summary>
/// <remarks>
/// For each symmetry and depth it keeps the least element on which the subset and its image differ, or the largest
/// value if they are equal. Only a symmetry that maps the new element exactly onto that one needs a closer look, which
/// mostly ends at the next image up, so that is kept too.
/// </remarks>
internal sealed unsafe class CriticalElementChecker<TPoint> : ILexMinChecker
    where TPoint : unmanaged, IBinaryInteger<TPoint>, IUnsignedNumber<TPoint>, IMinMaxValue<TPoint>
{
    private readonly ImageTable<TPoint> _images;
    private readonly int[] _positions;
    private readonly int[] _ties;

    // By depth: the row of images of the element added there, and two rows for the critical elements and the next images.
    private TPoint*[] _rows = [];
    private AlignedArray<TPoint> _critical;
    private int _size;

    public CriticalElementChecker(ImageTable<TPoint> images)
    {
        _images = images;
        _positions = new int[images.Degree];
        _ties = new int[images.Width + 1];
        _critical = new AlignedArray<TPoint>(2 * images.Width);
        _critical.Span.Fill(TPoint.MaxValue);
    }

    public BigInteger StabilizerOrder
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => CriticalElementKernel.CountStabilizing(_critical.Start + 2 * _size * _images.Width, _images.Width) - (_images.Width - _images.Order);
    }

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

        _size = subset.Length;
        _positions[added] = subset.Length - 1;
        Debug.Assert(2 * (subset.Length + 1) * width <= _critical.Length, "There are two rows for each depth.");
        var images = _rows[subset.Length - 1] = _images.Start + added * width;
        var critical = _critical.Start + 2 * subset.Length * width;
        int tieCount = CriticalElementKernel.Update(images, TPoint.CreateTruncating(added), critical - 2 * width, critical, width, _ties);
        return tieCount == 0 || (tieCount != CriticalElementKernel.Rejected && ResolveTies(subset, critical, critical + width, tieCount));
    }

    // The subset and the image now agree up to the old critical element, and are compared onward from there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ResolveTies(ReadOnlySpan<int> subset, TPoint* critical, TPoint* next, int tieCount)
    {
        foreach (int symmetry in _ties.AsSpan(0, tieCount))
        {
            int position = _positions[int.CreateTruncating(critical[symmetry])] + 1;
            var image = next[symmetry];
            while (position < subset.Length && image == TPoint.CreateTruncating(subset[position]))
            {
                image = ++position < subset.Length ? CriticalElementKernel.LeastImageAbove(_rows, subset.Length, symmetry, image) : TPoint.MaxValue;
            }

            next[symmetry] = image;
            critical[symmetry] = position < subset.Length ? TPoint.CreateTruncating(subset[position]) : TPoint.MaxValue;
            if (image < critical[symmetry])
            {
                return false;
            }
        }

        return true;
    }

    private void Grow(int depth)
    {
        var rows = new TPoint*[depth];
        _rows.CopyTo(rows, 0);
        var critical = new AlignedArray<TPoint>(checked(2 * (depth + 1) * _images.Width));
        _critical.Span.CopyTo(critical.Span);
        _rows = rows;
        _critical = critical;
    }
}
