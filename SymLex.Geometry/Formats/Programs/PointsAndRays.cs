namespace SymLex.Geometry;

/// <summary>The rows of a file that lists the points of a polyhedron apart from its rays.</summary>
internal sealed class PointsAndRays(Reading reading)
{
    public List<Rational[]> Points { get; } = [];

    public List<Rational[]> Rays { get; } = [];

    /// <summary>The error for a section that changes the set in a way that cannot be read.</summary>
    public static InputFormatException Unreadable(InputText input, int offset, string keyword) => input.Error(
        offset,
        "points or rays",
        $"a section of {keyword}",
        "Convert it to a list of all vertices first, or start the line with '#' if it is a title.");

    /// <param name="format">Such as "a Normaliz file".</param>
    public ConfigurationFile ToFile(string format)
    {
        var kind = Rays.Count == 0 ? CoordinateKind.Affine : CoordinateKind.Homogeneous;
        var points = reading.Build(JoinRows(), kind, areInColumns: false);
        return new(points, $"{format} of {reading.Describe(points)}", reading);
    }

    private List<Rational[]> JoinRows()
    {
        if (Points.Count == 0)
        {
            return Rays.Count > 0 ? Rays : throw reading.Input.Error(reading.Text.Length, "points or rays");
        }

        if (Rays.Count == 0)
        {
            return Points;
        }

        if (Points[0].Length != Rays[0].Length)
        {
            throw reading.Input.Error(reading.Text.Length, "points and rays of one length", "two lengths");
        }

        var points = Points.Select(static point => (Rational[])[.. point, Rational.One]);
        var rays = Rays.Select(static ray => (Rational[])[.. ray, Rational.Zero]);
        return [.. points, .. rays];
    }
}
