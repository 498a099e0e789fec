using System.Globalization;
using System.Numerics;
using System.Text;

namespace SymLex.Geometry;

/// <summary>Draws triangulations of a planar configuration side by side, as an SVG image.</summary>
public sealed class ContactSheet
{
    private const float Margin = 16;
    private const float CaptionHeight = 16;
    private const string Ink = "#1f3a5f";

    // The side of a drawing grows with the square root of the number of points, within these bounds.
    private const float SidePerRootOfCount = 32;
    private const float MinSide = 104;
    private const float MaxSide = 400;

    // Many points get smaller dots.
    private const int MaxPointsForLargeDots = 150;
    private const float LargeRadius = 3;
    private const float SmallRadius = 1.5f;

    // How far the baseline of a caption is above the foot of its tile, and that of a label above its point.
    private const float CaptionRise = CaptionHeight * 0.6f;
    private const float LabelRise = 6;

    // An outline reaches so far beyond the radius of its dot.
    private const float HalfStroke = 0.5f;

    private readonly Vector2[] _positions;
    private readonly Vector2 _tile;
    private readonly float _radius;

    /// <summary>Lays out the points once for all drawings.</summary>
    /// <exception cref="ArgumentException">The configuration is not one of points that span a plane.</exception>
    public ContactSheet(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        if (configuration is not PointConfiguration { Rank: 3, IsAffine: true } points)
        {
            throw new ArgumentException(
                "Only points that span a plane can be drawn; they need coordinates and rank 3.", nameof(configuration));
        }

        float size = Math.Clamp(SidePerRootOfCount * MathF.Sqrt(points.Count), MinSide, MaxSide);
        _positions = Array.ConvertAll(PlaneLayout.Of(points), position => (size * position) + new Vector2(Margin));
        _tile = _positions.Aggregate(Vector2.Max) + new Vector2(Margin, Margin + CaptionHeight);
        _radius = points.Count <= MaxPointsForLargeDots ? LargeRadius : SmallRadius;
    }

    /// <summary>The image: a key to the labels, then each class with its size. Points that a triangulation leaves out are hollow.</summary>
    /// <exception cref="ArgumentException">A triangulation has a label that the configuration lacks.</exception>
    public string Draw(IEnumerable<Orbit<Triangulation>> classes)
    {
        ArgumentNullException.ThrowIfNull(classes);
        Orbit<Triangulation>[] all = [.. classes];
        if (Array.Exists(all, orbit => orbit.Representative.Labels.ContainsAnyExceptInRange(0, _positions.Length - 1)))
        {
            throw new ArgumentException($"A triangulation has a label beyond {_positions.Length - 1}.", nameof(classes));
        }

        int tiles = all.Length + 1;
        int columns = ColumnsFor(tiles);
        int rows = (tiles + columns - 1) / columns;
        float width = MathF.Ceiling(columns * _tile.X);
        float height = MathF.Ceiling((rows * _tile.Y) + (Margin / 2));
        var svg = new StringBuilder();
        Line(svg, $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">""");
        Line(svg, $"""<rect width="100%" height="100%" fill="white"/>""");
        Line(svg, $"""<g font-family="sans-serif" font-size="11" text-anchor="middle" stroke-linejoin="round" fill="{Ink}">""");
        for (int i = 0; i < tiles; i++)
        {
            Line(svg, $"""<g transform="translate({i % columns * _tile.X:0.#} {i / columns * _tile.Y:0.#})">""");
            string caption = i == 0 ? DrawKey(svg) : DrawClass(svg, all[i - 1]);
            Line(svg, $"""<text x="{_tile.X / 2:0.#}" y="{_tile.Y - CaptionRise:0.#}">{caption}</text></g>""");
        }

        return svg.Append("</g>\n</svg>\n").ToString();
    }

    private static void Line(StringBuilder svg, FormattableString line) =>
        svg.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    /// <summary>Makes the sheet about twice as wide as high, with the last row as full as it can be.</summary>
    private int ColumnsFor(int tiles)
    {
        int rows = Math.Max(1, (int)Math.Round(Math.Sqrt(tiles * _tile.X / (2 * _tile.Y))));
        return (tiles + rows - 1) / rows;
    }

    /// <returns>The caption.</returns>
    private string DrawKey(StringBuilder svg)
    {
        foreach (var copies in _positions.Index().GroupBy(point => point.Item, point => point.Index))
        {
            Line(svg, $"""<circle cx="{copies.Key.X:0.#}" cy="{copies.Key.Y:0.#}" r="{_radius}"/>""");
            float baseline = copies.Key.Y - LabelRise;
            Line(svg, $"""<text x="{copies.Key.X:0.#}" y="{baseline:0.#}" font-size="10">{string.Join(',', copies)}</text>""");
        }

        return "labels";
    }

    /// <returns>The caption.</returns>
    private string DrawClass(StringBuilder svg, Orbit<Triangulation> orbit)
    {
        Triangulation triangulation = orbit.Representative;
        var path = new StringBuilder();
        for (int i = 0; i < triangulation.Labels.Length; i++)
        {
            Vector2 vertex = _positions[triangulation.Labels[i]];
            int corner = i % triangulation.SimplexSize;
            path.Append(CultureInfo.InvariantCulture, $"{(corner == 0 ? 'M' : 'L')}{vertex.X:0.#} {vertex.Y:0.#}");
            if (corner == triangulation.SimplexSize - 1)
            {
                path.Append('Z');
            }
        }

        Line(svg, $"""<title>{triangulation}</title><g stroke="{Ink}"><path d="{path}" fill="#dbe9f7"/>""");

        // Vertices come last, to cover an unused copy of the same point.
        foreach (int label in Enumerable.Range(0, _positions.Length).OrderBy(label => triangulation.Labels.Contains(label)))
        {
            string fill = triangulation.Labels.Contains(label) ? "" : " fill=\"white\"";
            Line(svg, $"""<circle cx="{_positions[label].X:0.#}" cy="{_positions[label].Y:0.#}" r="{_radius - HalfStroke}"{fill}/>""");
        }

        svg.Append("</g>");
        return string.Create(CultureInfo.InvariantCulture, $"orbit of {orbit.Size:N0}");
    }
}
