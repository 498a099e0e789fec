using System.Text;

namespace SymLex.Geometry;

/// <summary>Writes TOPCOM's formats. Every line ends in a line feed.</summary>
internal static class BracketWriter
{
    private const int SignsPerLine = 100;

    public static string Write(Configuration configuration)
    {
        string body = configuration is PointConfiguration points
            ? WriteRows(points.Coordinates.Given)
            : WriteSigns(configuration.ToChirotope());
        return configuration.GivenSymmetries is { } symmetries ? body + Write(symmetries) : body;
    }

    /// <summary>One line without the symmetries, for people.</summary>
    public static string Summarize(Configuration configuration)
    {
        const int MostEntries = 2000;
        if (configuration is PointConfiguration points)
        {
            int shown = Math.Max(1, MostEntries / Math.Max(1, points.Rank));
            string rows = WriteRows(points.Coordinates.Given.Take(shown)).TrimEnd();
            return points.Count <= shown ? rows : $"{rows[..^1]},...] with {points.Count} points";
        }

        var chirotope = configuration.ToChirotope();
        sbyte[] firstSigns = chirotope.Signs[..Math.Min(chirotope.Signs.Length, MostEntries)].ToArray();
        string ellipsis = chirotope.Signs.Length > MostEntries ? "..." : "";
        return $"{chirotope.Count},{chirotope.Rank}: {string.Concat(firstSigns.Select(SymbolOf))}{ellipsis}";
    }

    // An empty list would say that the symmetries are unknown, so the trivial group is written as the identity.
    public static string Write(PermutationGroup group) =>
        WriteRows(group.Generators.DefaultIfEmpty(Permutation.Identity(group.Degree)).Select(generator => generator.Images.ToArray()));

    private static string WriteRows<T>(IEnumerable<T[]> rows) =>
        $"[{string.Join(',', rows.Select(row => $"[{string.Join(',', row)}]"))}]\n";

    private static char SymbolOf(sbyte sign) => "-0+"[sign + 1];

    private static string WriteSigns(Chirotope chirotope)
    {
        var text = new StringBuilder().Append(chirotope.Count).Append(',').Append(chirotope.Rank).Append(':');
        ReadOnlySpan<sbyte> signs = chirotope.Signs;
        for (int i = 0; i < signs.Length; i++)
        {
            if (i % SignsPerLine == 0)
            {
                text.Append('\n');
            }

            text.Append(SymbolOf(signs[i]));
        }

        return text.Append('\n').ToString();
    }
}
