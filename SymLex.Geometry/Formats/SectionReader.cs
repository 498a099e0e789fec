using System.Buffers;

namespace SymLex.Geometry;

/// <summary>Reads the files of Normaliz, PORTA and PANDA, in which a keyword says what the rows below it are.</summary>
/// <remarks>It looks at every input first, so that no other reader takes such a keyword for a title, and inequalities for points.</remarks>
internal sealed class SectionReader(Reading reading)
{
    private const int MaxTitleLines = 1_000, MaxKeywordLine = 60;

    private static readonly SearchValues<char> BeforeNames = SearchValues.Create(" (,{\"'");

    private readonly List<Rational[]> _points = [], _rays = [];
    private int? _ambientDimension;

    private enum Section
    {
        None,
        Points,

        /// <summary>Normaliz's vertices, each followed by its denominator.</summary>
        Fractions,
        Rays,

        /// <summary>Changes the set in a way that cannot be read.</summary>
        Foreign,

        /// <summary>Leaves the points as they are.</summary>
        Aside,
    }

    /// <summary>Null if the text has no keyword that another reader would get wrong.</summary>
    public static ConfigurationFile? TryRead(Reading reading)
    {
        var line = TextLine.First(reading.Input);
        bool isOurs = false;
        for (int count = 0; line is { StartsWithNumber: false } && count < MaxTitleLines && line.Text is not (['[' or '{' or '(', ..] or "begin"); count++, line = line.Next)
        {
            RefuseAssignedInequalities(line);
            isOurs |= KeywordOf(line) is "amb_space" or "conv_section" || SectionOf(KeywordOf(line)) is Section.Rays or Section.Foreign;
        }

        // Points under a plain title are a table, unless more sections follow.
        isOurs = isOurs ? !reading.Text.Contains("\nbegin", StringComparison.Ordinal) : HasLaterSection(line);
        return isOurs ? new SectionReader(reading).Read() : null;
    }

    private static bool HasLaterSection(TextLine? line)
    {
        while (line is { StartsWithNumber: true })
        {
            line = line.Next;
        }

        return line is not null && SectionOf(KeywordOf(line)) is Section.Rays or Section.Foreign;
    }

    private static Section SectionOf(string? keyword) => keyword switch
    {
        "conv_section" or "convex hull" or "polytope" => Section.Points,
        "vertices" => Section.Fractions,
        "cone" or "cone_section" or "conic hull" or "rays" or "integral_closure" or "normalization" or "cone_and_lattice" or "monoid" => Section.Rays,
        "inequalities" or "inequalities_section" or "reduced inequalities" or "equations" or "facets" or "h-representation" or "constraints" or "congruences"
            or "inhom_inequalities" or "inhom_equations" or "inhom_congruences" or "strict_inequalities" or "signs" or "strict_signs" or "excluded_faces"
            or "hyperplanes" or "support_hyperplanes" or "subspace" or "lattice" or "lattice_ideal" or "saturation" or "offset" or "rees_algebra"
            or "lower_bounds" or "upper_bounds" or "reduced vertices" or "reduced rays" or "input_lineality" or "lineality_space" => Section.Foreign,
        "amb_space" or "dim" or "names" or "index" or "indices" or "maps" or "valid" or "end" or "grading" or "elimination_order" => Section.Aside,
        _ => Section.None,
    };

    /// <summary>A short line in lower case, without a colon or the numbers and words that may follow a keyword.</summary>
    private static string? KeywordOf(TextLine line) => line.Text.Length > MaxKeywordLine || line.StartsWithNumber ? null : string.Join(
        ' ',
        line.Text.ToString().ToLowerInvariant().Split([' ', '\t', ':', '='], StringSplitOptions.RemoveEmptyEntries)
            .Where(static word => word is not ("transpose" or "auto" or "sparse" or "symbolic") && !int.TryParse(word, out _)));

    // As in Polyhedron(ieqs=[[...]]), or INEQUALITIES=>[[...]].
    private static void RefuseAssignedInequalities(TextLine line)
    {
        var before = line.Text[..Math.Max(0, line.Text.IndexOf('['))].TrimEnd(" =>:\"'");
        string name = before[(before.LastIndexOfAny(BeforeNames) + 1)..].ToString().ToLowerInvariant();
        if (name is "ieqs" or "eqns" or "inequalities" or "equations" or "halfspaces")
        {
            throw Unreadable(line, name == "ieqs" ? "inequalities" : name);
        }
    }

    private static InputFormatException Unreadable(TextLine line, string keyword) =>
        line.Error("points or rays", $"a section of {keyword}", "Convert it to a list of all vertices first, or start the line with '#' if it is a title.");

    private ConfigurationFile Read()
    {
        for (var line = TextLine.First(reading.Input); line is not null;)
        {
            string? keyword = KeywordOf(line);
            _ambientDimension = keyword == "amb_space" ? line.Count(1) ?? 0 : _ambientDimension;
            line = SectionOf(keyword) switch
            {
                Section.Foreign => throw Unreadable(line, keyword!),
                Section.Rays => ReadRows(line, _rays, isFractions: false),
                Section.Points or Section.Fractions => ReadRows(line, _points, isFractions: _ambientDimension is not null && keyword == "vertices"),
                Section.Aside when keyword != "amb_space" && keyword != "dim" => SkipRows(line),
                _ => IsRow(line) ? throw line.Error("a keyword such as 'cone' or 'CONV_SECTION' above the rows") : line.Next,
            };
        }

        return Build();
    }

    private ConfigurationFile Build()
    {
        if (_points.Count + _rays.Count == 0 || (_points.Count > 0 && _rays.Count > 0 && _points[0].Length != _rays[0].Length))
        {
            throw reading.Input.Error(reading.Text.Length, _points.Count == 0 ? "points or rays" : "points and rays of one length", _points.Count == 0 ? null : "two lengths");
        }

        List<Rational[]> rows = _points.Count == 0 ? _rays
            : _rays.Count == 0 ? _points
            : [.. _points.Select(static point => (Rational[])[.. point, Rational.One]), .. _rays.Select(static ray => (Rational[])[.. ray, Rational.Zero])];
        var points = reading.Build(rows, _rays.Count == 0 ? CoordinateKind.Affine : CoordinateKind.Homogeneous, areInColumns: false);
        return new(points, $"{(_ambientDimension is null ? "a PORTA or PANDA" : "a Normaliz")} file of {reading.Describe(points)}", reading);
    }

    private static bool IsRow(TextLine line) => line.StartsWithNumber || line.Text is ['(' or '[', ..];

    private static TextLine? SkipRows(TextLine head)
    {
        var line = head.Next;
        while (line is not null && SectionOf(KeywordOf(line)) == Section.None)
        {
            line = line.Next;
        }

        return line;
    }

    /// <returns>The line after them.</returns>
    private TextLine? ReadRows(TextLine head, List<Rational[]> section, bool isFractions)
    {
        List<Rational[]> rows = [];
        var line = head.Next;
        if (line is { Text: ['[', ..] } || head.Text.Contains("sparse", StringComparison.OrdinalIgnoreCase))
        {
            var scanner = new Scanner(reading) { Position = line?.Start ?? reading.Text.Length };
            rows = new RowReader(scanner).ReadList();
            line = TextLine.First(reading.Input, scanner.Position);
        }

        for (; line is not null && IsRow(line); line = line.Next)
        {
            // PORTA numbers its rows in brackets, as "(  1)" or "(100)".
            int label = line.Text[0] == '(' ? line.Words.FindIndex(word => reading.Text[word.End.Value - 1] == ')') : -1;
            reading.AddRow(rows, line, firstWord: label + 1);
        }

        foreach (Rational[] row in Arrange(head, rows))
        {
            reading.AddRow(section, head.Start, !isFractions ? row
                : row is [_, .., { Sign: > 0 } denominator] ? Array.ConvertAll(row[..^1], entry => entry / denominator)
                : throw head.Error("vertices that each end in a positive denominator", "one that does not"));
        }

        return line;
    }

    // Normaliz says how many rows there are, and how long; a transposed section says how many columns.
    private List<Rational[]> Arrange(TextLine head, List<Rational[]> rows)
    {
        bool isTransposed = head.Text.Contains("transpose", StringComparison.OrdinalIgnoreCase);
        rows = isTransposed && rows.Count > 0 ? [.. rows[0].Select((_, column) => rows.ConvertAll(row => row[column]).ToArray())] : rows;
        int? count = head.Count(1) ?? head.Count(2);
        int? length = _ambientDimension > 0 ? _ambientDimension + KeywordOf(head) switch { "polytope" => -1, "vertices" => 1, _ => 0 } : null;
        return rows.Count == (count ?? rows.Count) && (rows.Count == 0 || rows[0].Length == (length ?? rows[0].Length)) && rows is not [[], ..]
            ? rows
            : throw head.Error($"{count ?? rows.Count} rows of {(object?)length ?? "some"} numbers", $"{rows.Count} of {rows.FirstOrDefault()?.Length ?? 0}");
    }
}
