using System.Text;

namespace SymLex.Geometry;

/// <summary>Writes TOPCOM's formats. Every line ends in a line feed.</summary>
internal static class BracketWriter
{
    private const int SignsPerLine = 100;

    public static string Write(Configuration configuration)
    {
        string body = configuration is PointConfiguration points ? WriteRows(points.Coordinates.Given) : WriteSigns(configuration.ToChirotope());
        return configuration.GivenSymmetries is { } symmetries ? body + Write(symmetries) : body;
    }

    // An empty list would say that the symmetries are unknown, so the trivial group is written as the identity.
    public static string Write(PermutationGroup group) =>
        WriteRows(group.Generators.DefaultIfEmpty(Permutation.Identity(group.Degree)).Select(generator => generator.Images.ToArray()));

    private static string WriteRows<T>(IEnumerable<T[]> rows) => $"[{string.Join(',', rows.Select(row => $"[{string.Join(',', row)}]"))}]\n";

    private static string WriteSigns(Chirotope chirotope)
    {
        var text = new StringBuilder().Append(chirotope.Count).Append(',').Append(chirotope.Rank).Append(':');
        ReadOnlySpan<sbyte> signs = chirotope.Signs;
        for (int i = 0; i < signs.Length; i++)
        {
            (i % SignsPerLine == 0 ? text.Append('\n') : text).Append("-0+"[signs[i] + 1]);
        }

        return text.Append('\n').ToString();
    }
}
