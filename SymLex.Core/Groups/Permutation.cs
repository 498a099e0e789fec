using System.Text.Json.Serialization;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>An immutable permutation of the points 0 to <see cref="Degree"/> − 1.</summary>
[JsonConverter(typeof(PermutationConverter))]
public sealed class Permutation : IEquatable<Permutation>
{
    // A permutation is sparse if it moves at most one point in this many.
    private const int SparseRatio = 8;

    // A large graph has thousands of generators that move a few points each. Such a sparse permutation holds only
    // those points, in increasing order, with their images. It writes out all images only on demand.
    private readonly int[]? _movedPoints;
    private readonly int[]? _movedImages;
    private int[]? _images;

    /// <summary>Creates the permutation that takes each point <c>i</c> to <c>images[i]</c>.</summary>
    /// <param name="images">Each of the numbers from 0 to the length − 1, once. They are copied.</param>
    /// <exception cref="ArgumentException">An image is out of range or repeated.</exception>
    public Permutation(params ReadOnlySpan<int> images)
    {
        int point = ImageArrays.FindDefect(images);
        if (point >= 0)
        {
            string defect = (uint)images[point] < (uint)images.Length
                ? $"as is the image of {images.IndexOf(images[point])}"
                : $"but the points are 0 to {images.Length - 1}";
            throw new ArgumentException($"Not a permutation: the image of {point} is {images[point]}, {defect}.", nameof(images));
        }

        _images = images.ToArray();
        Degree = images.Length;
    }

    private Permutation(int[] images)
    {
        _images = images;
        Degree = images.Length;
    }

    private Permutation(int degree, int[] movedPoints, int[] movedImages)
    {
        Degree = degree;
        _movedPoints = movedPoints;
        _movedImages = movedImages;
    }

    /// <summary>The number of points.</summary>
    public int Degree { get; }

    /// <summary>The images of the points, in order.</summary>
    public ReadOnlySpan<int> Images => ImageArray;

    /// <summary>Whether every point is fixed.</summary>
    public bool IsIdentity => _movedPoints is { } moved ? moved.Length == 0 : ImageArrays.FirstMovedPoint(ImageArray) < 0;

    internal bool IsSparse => _movedPoints is not null;

    internal long Bytes => sizeof(int) * (_images?.Length ?? (2L * _movedPoints!.Length));

    /// <summary>The storage itself, which must never be written.</summary>
    internal int[] ImageArray => _images ?? Expand();

    /// <summary>The image of a point.</summary>
    /// <param name="point">A point from 0 to <see cref="Degree"/> − 1.</param>
    public int this[int point] => _images is { } images ? images[point] : FindImage(point);

    /// <summary>Whether two permutations have the same degree and images.</summary>
    public static bool operator ==(Permutation? left, Permutation? right) => Equals(left, right);

    /// <summary>Whether two permutations differ in degree or in an image.</summary>
    public static bool operator !=(Permutation? left, Permutation? right) => !Equals(left, right);

    /// <summary>The product, which applies the left one first, as <see cref="Then"/> does.</summary>
    /// <exception cref="ArgumentException">The degrees differ.</exception>
    public static Permutation operator *(Permutation left, Permutation right)
    {
        ArgumentNullException.ThrowIfNull(left);
        return left.Then(right);
    }

    /// <summary>The permutation that fixes each of <paramref name="degree"/> points.</summary>
    public static Permutation Identity(int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        return Wrap(ImageArrays.Identity(degree));
    }

    /// <summary>Reads disjoint cycles, such as <c>(0 1 2)(3 4)</c> or <c>(0,1,2)(3,4)</c>.</summary>
    /// <param name="degree">The number of points.</param>
    /// <param name="cycles">The cycles. Points that they do not name are fixed, and <c>()</c> is the identity.</param>
    /// <exception cref="FormatException">The text is malformed, or a point is out of range or repeated.</exception>
    public static Permutation Parse(int degree, string cycles)
    {
        ArgumentNullException.ThrowIfNull(cycles);
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        return Wrap(CycleNotation.Parse(cycles, degree));
    }

    /// <summary>The permutation that applies this one first and <paramref name="other"/> second.</summary>
    /// <exception cref="ArgumentException">The degrees differ.</exception>
    public Permutation Then(Permutation other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.Degree != Degree)
        {
            throw new ArgumentException($"Expected a permutation of {Degree} points, but it has {other.Degree}.", nameof(other));
        }

        return Wrap(ImageArrays.Product(ImageArray, other.ImageArray));
    }

    /// <summary>The permutation that undoes this one.</summary>
    public Permutation Inverse() => Wrap(ImageArrays.Inverse(ImageArray));

    /// <inheritdoc/>
    public bool Equals(Permutation? other) => other is not null && Images.SequenceEqual(other.Images);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Permutation);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode<int>.Combine(Images);

    /// <summary>The disjoint cycles, as <see cref="Parse"/> reads them: <c>(0 1 2)(3 4)</c>.</summary>
    public override string ToString() => CycleNotation.Format(this);

    /// <summary>Takes over an array that is known to be a permutation and is never written again.</summary>
    internal static Permutation Wrap(int[] images) => new(images);

    /// <summary>The permutation that has some images, for distinct points in any order, and fixes all other points.</summary>
    internal static Permutation FromMoves(int degree, IEnumerable<(int Point, int Image)> moves)
    {
        (int Point, int Image)[] moved = [.. moves.Where(static move => move.Point != move.Image)];
        int[] points = Array.ConvertAll(moved, static move => move.Point);
        int[] images = Array.ConvertAll(moved, static move => move.Image);
        Array.Sort(points, images);
        var permutation = new Permutation(degree, points, images);
        return points.Length > degree / SparseRatio ? Wrap(permutation.ImageArray) : permutation;
    }

    /// <summary>The points that are not fixed, in increasing order, with their images.</summary>
    internal IEnumerable<(int Point, int Image)> Moves()
    {
        int[] images = _movedImages ?? ImageArray;
        for (int index = 0; index < images.Length; index++)
        {
            int point = _movedPoints is null ? index : _movedPoints[index];
            if (point != images[index])
            {
                yield return (point, images[index]);
            }
        }
    }

    /// <summary>The image of a set of points, in increasing order.</summary>
    internal int[] ImageOf(ReadOnlySpan<int> set)
    {
        int[] image = new int[set.Length];
        for (int index = 0; index < set.Length; index++)
        {
            image[index] = this[set[index]];
        }

        Array.Sort(image);
        return image;
    }

    /// <summary>The two points that it swaps; null unless it fixes all others.</summary>
    internal (int, int)? AsTransposition()
    {
        // A third move is enough to rule it out.
        var firstMoves = Moves().Take(3).ToList();
        return firstMoves.Count == 2 ? firstMoves[0] : null;
    }

    private int FindImage(int point)
    {
        if ((uint)point >= (uint)Degree)
        {
            // This throws, just as it does for a permutation that is not sparse.
            return ImageArray[point];
        }

        int index = _movedPoints.AsSpan().BinarySearch(point);
        return index >= 0 ? _movedImages![index] : point;
    }

    private int[] Expand()
    {
        int[] images = ImageArrays.Identity(Degree);
        foreach (var (point, image) in Moves())
        {
            images[point] = image;
        }

        _images = images;
        return images;
    }
}
