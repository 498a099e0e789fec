using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Places points that span a plane in the unit square, with y downwards. Only pictures rest on these floats.</summary>
internal static class PlaneLayout
{
    // A thinner figure is stretched, which as an affine map changes no triangulation.
    private const float MaxAspect = 3;

    // Keeps the ratio of the units along the two axes away from zero and infinity.
    private const double MinUnitRatio = 1e-100;
    private const double MaxUnitRatio = 1e100;

    public static Vector2[] Of(PointConfiguration points)
    {
        (Rational[] xs, Rational[] ys, double unitRatio) = Project(points);
        (float[] across, Rational width) = Normalize(xs);
        (float[] up, Rational height) = Normalize(ys);
        float aspect = Math.Clamp((float)((double)(width / height) * unitRatio), 1 / MaxAspect, MaxAspect);
        var size = new Vector2(Math.Min(aspect, 1), Math.Min(1 / aspect, 1));
        return [.. across.Zip(up, (x, y) => size * new Vector2(x, 1 - y))];
    }

    // Exact coordinates along two orthogonal axes, and the length of a unit along the first in units of the second.
    private static (Rational[] Xs, Rational[] Ys, double UnitRatio) Project(PointConfiguration points)
    {
        Rational[][] given = points.Coordinates.Given;
        int[] varying = [.. Enumerable.Range(0, given[0].Length).Where(column => given.Any(vector => vector[column] != given[0][column]))];
        if (varying is [int x, int y])
        {
            return (Array.ConvertAll(given, vector => vector[x]), Array.ConvertAll(given, vector => vector[y]), 1);
        }

        ReadOnlySpan<int> basis = points.Coordinates.EchelonForm.Basis;
        Rational[] origin = given[basis[0]];
        Rational[] first = SubtractMultiple(given[basis[1]], 1, origin);
        Rational[] slanted = SubtractMultiple(given[basis[2]], 1, origin);
        Rational[] second = SubtractMultiple(slanted, Dot(slanted, first) / Dot(first, first), first);
        double ratio = Math.Clamp(Math.Sqrt((double)(Dot(second, second) / Dot(first, first))), MinUnitRatio, MaxUnitRatio);
        return (Array.ConvertAll(given, vector => Dot(vector, first)), Array.ConvertAll(given, vector => Dot(vector, second)), ratio);
    }

    private static (float[] Shares, Rational Extent) Normalize(Rational[] values)
    {
        Rational least = values.Min();
        Rational extent = values.Max() - least;
        return (Array.ConvertAll(values, value => (float)(double)((value - least) / extent)), extent);
    }

    private static Rational[] SubtractMultiple(Rational[] vector, Rational factor, Rational[] other) =>
        [.. vector.Zip(other, (a, b) => a - (factor * b))];

    private static Rational Dot(Rational[] left, Rational[] right) =>
        left.Zip(right, (a, b) => a * b).Aggregate((sum, term) => sum + term);
}
