using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Coordinates for the same lattice in which a hull is thinnest along the first axis, and so on.</summary>
/// <remarks>A long, thin hull can span a vast range in every given coordinate, and still hold few lattice points.</remarks>
internal sealed class ThinDirections
{
    private readonly ReducedBasis _directions;

    public ThinDirections(Rational[][] points) => _directions = new ReducedBasis(SpreadForm(points));

    /// <summary>The coordinates of each point in turn, less those of the first point.</summary>
    public static IEnumerable<Rational> OffsetsFromFirst(Rational[][] points) =>
        points.SelectMany(point => point.Zip(points[0], static (entry, origin) => entry - origin));

    public Rational[] ToThin(Rational[] point) => Array.ConvertAll(_directions.Vectors, direction => Product(direction, point));

    public Rational[] FromThin(Rational[] point) =>
        [.. Enumerable.Range(0, point.Length).Select(axis => Product(_directions.DualVectors.Select(dual => dual[axis]), point))];

    /// <summary>The Gram matrix of a form that measures the squared spread of the points along a direction.</summary>
    private static BigInteger[][] SpreadForm(Rational[][] points)
    {
        int dimension = points[0].Length;
        BigInteger[] offsets = IntegerVectors.Cleared([.. OffsetsFromFirst(points)], out _);
        BigInteger[][] byAxis = IntegerVectors.Transpose([.. offsets.Chunk(dimension)]);

        // The direction's own length keeps the form definite where the hull is flat. The spread weighs far more.
        BigInteger[][] form = IntegerVectors.UnitVectors(dimension);
        BigInteger spreadWeight = BigInteger.Pow(offsets.Max(BigInteger.Abs) + 2, 2 * dimension);
        for (int row = 0; row < dimension; row++)
        {
            for (int column = 0; column < dimension; column++)
            {
                form[row][column] += spreadWeight * IntegerVectors.Dot(byAxis[row], byAxis[column]);
            }
        }

        return form;
    }

    private static Rational Product(IEnumerable<BigInteger> integers, Rational[] point) =>
        integers.Zip(point, static (factor, entry) => (Rational)factor * entry).Aggregate(static (sum, term) => sum + term);
}
