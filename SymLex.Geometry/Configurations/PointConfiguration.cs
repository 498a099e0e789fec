using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// Points or vectors with exact rational coordinates. They may be repeated or zero, and need not span their space.
/// </summary>
public sealed class PointConfiguration : Configuration
{
    private readonly Coordinates _coordinates;
    private Chirotope? _chirotope;

    /// <summary>Takes over rows of equal length and symmetries that are known to be valid.</summary>
    internal PointConfiguration(Rational[][] vectors, PermutationGroup? symmetries)
        : this(new Coordinates(vectors), symmetries)
    {
    }

    private PointConfiguration(Coordinates coordinates, PermutationGroup? symmetries)
        : base(coordinates.Given.Length, symmetries) => _coordinates = coordinates;

    /// <inheritdoc/>
    public override int Rank => _coordinates.Integral[0].Length;

    /// <summary>
    /// Whether the vectors lie on a common affine hyperplane that misses the origin, and so stand for points.
    /// This always holds after <see cref="FromPoints"/>.
    /// </summary>
    public bool IsAffine => _coordinates.IsAffine();

    internal Coordinates Coordinates => _coordinates;

    /// <summary>Affine points. Each gets a last coordinate of 1.</summary>
    /// <exception cref="ArgumentException">There is no point, or two differ in length.</exception>
    public static PointConfiguration FromPoints(IEnumerable<IEnumerable<Rational>> points) =>
        new(Array.ConvertAll(ToRows(points, nameof(points)), point => (Rational[])[.. point, Rational.One]), null);

    /// <inheritdoc cref="FromPoints(IEnumerable{IEnumerable{Rational}})"/>
    public static PointConfiguration FromPoints<T>(IEnumerable<IEnumerable<T>> points)
        where T : IBinaryInteger<T> => FromPoints(ToRationals(points, nameof(points)));

    /// <summary>Vectors, or points in homogeneous coordinates, taken as they are.</summary>
    /// <exception cref="ArgumentException">There is no vector, or two differ in length.</exception>
    public static PointConfiguration FromVectors(IEnumerable<IEnumerable<Rational>> vectors) => new(ToRows(vectors, nameof(vectors)), null);

    /// <inheritdoc cref="FromVectors(IEnumerable{IEnumerable{Rational}})"/>
    public static PointConfiguration FromVectors<T>(IEnumerable<IEnumerable<T>> vectors)
        where T : IBinaryInteger<T> => FromVectors(ToRationals(vectors, nameof(vectors)));

    /// <summary>The homogeneous coordinates of a point as they were given.</summary>
    public ReadOnlySpan<Rational> Vector(int label) => _coordinates.Given[CheckLabel(label)];

    /// <summary>
    /// The <see cref="Rank"/> coordinates of a point in a short basis of the lattice that all points generate.
    /// One linear map gives them all, so dependencies, orientations, heights and ratios of volumes are unchanged.
    /// </summary>
    public ReadOnlySpan<BigInteger> IntegerVector(int label) => _coordinates.Integral[CheckLabel(label)];

    /// <summary>The normalised volume of a simplex in the lattice that the points generate: 1 if unimodular, 0 if flat.</summary>
    /// <exception cref="ArgumentException">There are not <see cref="Rank"/> labels, or one is out of range.</exception>
    public BigInteger Volume(ReadOnlySpan<int> simplex)
    {
        CheckLabels(simplex);
        return BigInteger.Abs(_coordinates.Minors.Determinant(simplex));
    }

    /// <inheritdoc/>
    public override int Orientation(ReadOnlySpan<int> labels)
    {
        CheckLabels(labels);
        return _coordinates.Minors.Determinant(labels).Sign;
    }

    /// <inheritdoc/>
    public override Chirotope ToChirotope() =>
        _chirotope
        ?? LazyInitializer.EnsureInitialized(ref _chirotope, () => new Chirotope(Count, Rank, _coordinates.Signs, GivenSymmetries));

    /// <inheritdoc/>
    public override PointConfiguration WithSymmetries(PermutationGroup group)
    {
        VerifySymmetries(group);
        return WithVerifiedSymmetries(group);
    }

    /// <summary>Whether a linear map permutes the vectors in this way. For affine points, that is an affine map.</summary>
    /// <exception cref="ArgumentException">The permutation's degree is not the number of points.</exception>
    public bool IsLinearSymmetry(Permutation permutation)
    {
        CheckDegree(permutation);
        return LinearSymmetryTest.IsLinear(_coordinates, permutation);
    }

    /// <inheritdoc/>
    public override bool IsSymmetry(Permutation permutation)
    {
        if (IsLinearSymmetry(permutation))
        {
            return true;
        }

        // The chirotope can be large, so it is the last resort.
        return LinearSymmetryTest.DecideByScaling(_coordinates, permutation) ?? ToChirotope().IsSymmetry(permutation);
    }

    /// <summary>
    /// The dual configuration, whose coordinates are a basis of the linear dependencies of this one. Its rank is
    /// the number of points less this rank, its circuits are these cocircuits, and it has the same given symmetries.
    /// </summary>
    public PointConfiguration GaleTransform() => new(_coordinates.GaleVectors(), GivenSymmetries);

    /// <summary>Finds all permutations that pass <see cref="IsLinearSymmetry"/>, whatever symmetries were given.</summary>
    /// <exception cref="MemoryBudgetException">A table of all pairs of points would be too large.</exception>
    public PermutationGroup FindLinearSymmetries() => LinearSymmetries.Find(_coordinates.Integral);

    /// <summary>The elements of a group that pass <see cref="IsLinearSymmetry"/>. They keep volumes and regularity.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of points.</exception>
    /// <exception cref="MemoryBudgetException">A table of all pairs of points would be too large.</exception>
    public PermutationGroup LinearPart(PermutationGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return group.Degree == Count && group.Generators.All(IsLinearSymmetry) ? group : FindLinearSymmetries().Intersect(group);
    }

    internal override PointConfiguration WithVerifiedSymmetries(PermutationGroup group) => new(_coordinates, group);

    private protected override PermutationGroup DetectSymmetries() => FindLinearSymmetries();

    private static Rational[][] ToRows(IEnumerable<IEnumerable<Rational>> source, string name)
    {
        ArgumentNullException.ThrowIfNull(source, name);
        Rational[][] rows = [.. source.Select(row => row?.ToArray() ?? throw new ArgumentException("A point is null.", name))];
        if (rows.Length == 0)
        {
            throw new ArgumentException("A configuration needs at least one point.", name);
        }

        int odd = Array.FindIndex(rows, row => row.Length != rows[0].Length);
        if (odd >= 0)
        {
            throw new ArgumentException($"Point {odd} has {rows[odd].Length} coordinates, but point 0 has {rows[0].Length}.", name);
        }

        return rows;
    }

    private static IEnumerable<IEnumerable<Rational>> ToRationals<T>(IEnumerable<IEnumerable<T>> source, string name)
        where T : IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(source, name);
        return source.Select(row => row?.Select(entry => (Rational)BigInteger.CreateChecked(entry))!);
    }

    private int CheckLabel(int label) => (uint)label < (uint)Count
        ? label
        : throw new ArgumentOutOfRangeException(nameof(label), label, $"Labels run from 0 to {Count - 1}.");
}
