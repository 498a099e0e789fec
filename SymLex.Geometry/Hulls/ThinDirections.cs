using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Coordinates for the same lattice in which a hull is thinnest along the first axis, and so on.</summary>
/// <remarks>A long, thin hull can span a vast range in every given coordinate, and still hold few lattice points.</remarks>
internal sealed class ThinDirections
{
    private readonly ReducedBasis _directions;

    public ThinDirections(Rational[][] points)
    {
        int dimension = points[0].Length;
        var differences = IntegerVectors.Cleared([.. points.SelectMany(point => point.Zip(points[0], static (entry, origin) => entry - origin))], out _);

        // The form is a direction's squared spread. Its length, at a far lesser weight, only keeps the form definite where the hull is flat.
        var weight = BigInteger.Pow(differences.Max(BigInteger.Abs) + 2, 2 * dimension);
        BigInteger[][] rows = [.. differences.Chunk(dimension)];
        BigInteger Entry(int first, int second) =>
            (weight * rows.Aggregate(BigInteger.Zero, (sum, row) => sum + (row[first] * row[second]))) + (first == second ? 1 : 0);
        var axes = Enumerable.Range(0, dimension);
        _directions = new ReducedBasis([.. axes.Select(first => axes.Select(second => Entry(first, second)).ToArray())]);
    }

    public Rational[] ToThin(Rational[] point) => Array.ConvertAll(_directions.Vectors, direction => Product(direction, point));

    public Rational[] FromThin(Rational[] point) =>
        [.. Enumerable.Range(0, point.Length).Select(axis => Product(_directions.DualVectors.Select(dual => dual[axis]), point))];

    private static Rational Product(IEnumerable<BigInteger> integers, Rational[] point) =>
        integers.Zip(point, static (factor, entry) => (Rational)factor * entry).Aggregate(static (sum, term) => sum + term);
}
