using System.Buffers;

namespace SymLex.Geometry;

/// <summary>Reads the files of PORTA and PANDA, in which a keyword on a line of its own says what the rows below it are.</summary>
/// <remarks>
/// It looks at an input before the readers of lists and tables, so that none takes such a keyword for a title, and inequalities
/// for points. After the first keyword, every line is understood, known to be harmless, or refused.
/// </remarks>
internal sealed class SectionReader(Reading reading)
{
    private const int MaxKeywordLine = 60;

    private static readonly SearchValues<char> BeforeNames = SearchValues.Create(" (,{\"'");

    private readonly PointsAndRays _rows = new(reading);
    private TextLine? _dimensionLine;

    private enum Section
    {
        None,
        Points,
        Rays,

        /// <summary>Changes the set in a way that cannot be read.</summary>
        Foreign,
        Dimension,

        /// <summary>Rows of numbers that leave the points as they are.</summary>
        Setting,

        /// <summary>The names of the coordinates, or lines that map them to each other.</summary>
        Names,
        Comment,
        End,
    }

    /// <summary>Null if the text has no keyword that another reader would get wrong.</summary>
    public static ConfigurationFile? TryRead(Reading reading)
    {
        var line = TextLine.First(reading.Input);
        HashSet<Section> sections = [];
        bool isPorta = false;
        for (int count = 0; count < Reading.MaxTitleLines && line is not null && MayBeTitle(line); count++)
        {
            RefuseAssignedInequalities(reading.Input, line);
            sections.Add(SectionOf(line));
            isPorta |= KeywordOf(line) is "conv_section" or "amb_space";
            isPorta |= line.Text is "COMMENT" && sections.Contains(Section.Dimension);
            line = line.Next;
        }

        // Points under a plain title are a table, unless more sections follow.
        bool isPanda = sections.Contains(Section.Points) && sections.Overlaps([Section.Dimension, Section.Names]);
        bool hasKeyword = isPorta || isPanda || sections.Overlaps([Section.Rays, Section.Foreign]);

        // A line that says "begin" shows a file of cdd or lrs.
        bool isOurs = hasKeyword ? !reading.Text.Contains("\nbegin", StringComparison.Ordinal) : HasLaterSection(line, sections);
        return isOurs ? new SectionReader(reading).Read() : null;
    }

    private static bool MayBeTitle(TextLine line) => !line.StartsWithNumber && line.Text is not (['[' or '{' or '(', ..] or "begin");

    private static bool HasLaterSection(TextLine? line, HashSet<Section> above)
    {
        while (line is { StartsWithNumber: true })
        {
            line = line.Next;
        }

        if (line is null)
        {
            return false;
        }

        var section = SectionOf(line);
        return section is Section.Rays or Section.Foreign
            || KeywordOf(line) == "conv_section"
            || (section != Section.None && above.Overlaps([Section.Points, Section.Comment]));
    }

    private static Section SectionOf(TextLine line) => KeywordOf(line) switch
    {
        _ when line.Text.StartsWith("COMMENT") => Section.Comment,
        "conv_section" or "convex hull" or "polytope" or "vertices" => Section.Points,
        "cone_section" or "conic hull" or "rays" => Section.Rays,
        "inequalities_section" or "reduced inequalities" or "facets" or "h-representation" => Section.Foreign,
        "lower_bounds" or "upper_bounds" => Section.Foreign,
        "reduced vertices" or "reduced rays" or "input_lineality" or "lineality_space" => Section.Foreign,
        { } keyword when NormalizKeywords.IsRays(keyword) => Section.Rays,
        { } keyword when NormalizKeywords.IsForeign(keyword) => Section.Foreign,
        "dim" => Section.Dimension,
        "valid" or "grading" or "elimination_order" => Section.Setting,
        "names" or "index" or "indices" or "maps" => Section.Names,
        "end" => Section.End,
        _ => Section.None,
    };

    /// <summary>A short line in lower case, without a colon or the numbers that may follow a keyword.</summary>
    private static string? KeywordOf(TextLine line)
    {
        if (line.Text.Length > MaxKeywordLine || line.StartsWithNumber)
        {
            return null;
        }

        var words = SplitHeading(line).Where(static word => word is not ("transpose" or "auto" or "sparse" or "symbolic"));
        return string.Join(' ', words.Where(static word => !int.TryParse(word, out _)));
    }

    private static string[] SplitHeading(TextLine line) =>
        line.Text.ToString().ToLowerInvariant().Split([' ', '\t', ':', '='], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The number that may follow a keyword.</summary>
    private static int? NumberOf(TextLine head) => int.TryParse(SplitHeading(head)[^1], out int number) ? number : null;

    // As in Polyhedron(ieqs=[[...]]), or INEQUALITIES=>[[...]].
    private static void RefuseAssignedInequalities(InputText input, TextLine line)
    {
        var before = line.Text[..Math.Max(0, line.Text.IndexOf('['))].TrimEnd(" =>:\"'");
        string name = before[(before.LastIndexOfAny(BeforeNames) + 1)..].ToString().ToLowerInvariant();
        if (name is "ieqs" or "eqns" or "inequalities" or "equations" or "halfspaces" or "input_lineality")
        {
            throw PointsAndRays.Unreadable(input, line.Start, name == "ieqs" ? "inequalities" : name);
        }
    }

    private static bool IsRow(TextLine line) => line.StartsWithNumber || line.Text is ['(' or '[', ..];

    private static bool IsLineOfNames(TextLine line, TextLine head)
    {
        // Below the first line, a single word is a keyword and not a map.
        bool isFirst = line.Start == head.Next!.Start;
        return SectionOf(line) == Section.None && (isFirst || line.Words.Count > 1);
    }

    // A comment may speak of vertices or of a cone, so only PORTA's own capitals end it.
    private static bool IsCommentText(TextLine line) => SectionOf(line) == Section.None || line.Text.ContainsAnyInRange('a', 'z');

    private static TextLine? SkipAfter(TextLine head, Func<TextLine, bool> belongs)
    {
        var line = head.Next;
        while (line is not null && belongs(line))
        {
            line = line.Next;
        }

        return line;
    }

    /// <summary>PORTA writes tables after the end, which say nothing about the points.</summary>
    private static TextLine? SkipAfterEnd(TextLine head)
    {
        var line = SkipAfter(head, static line => SectionOf(line) is not (Section.Points or Section.Rays or Section.Foreign));
        return line is null ? null : throw line.Error("no section after END", advice: "PORTA would pass over it. Remove it, or the END.");
    }

    private ConfigurationFile Read()
    {
        var line = TextLine.First(reading.Input);
        while (line is not null && !IsRow(line) && SectionOf(line) == Section.None && KeywordOf(line) != "amb_space")
        {
            line = line.Next;
        }

        while (line is not null)
        {
            line = ReadSection(line);
        }

        CheckDimension();
        return _rows.ToFile("a PORTA or PANDA file");
    }

    /// <returns>The line after it.</returns>
    private TextLine? ReadSection(TextLine head)
    {
        switch (SectionOf(head))
        {
            case Section.Points:
                return ReadRows(head, _rows.Points);
            case Section.Rays:
                return ReadRows(head, _rows.Rays);
            case Section.Foreign:
                throw PointsAndRays.Unreadable(reading.Input, head.Start, KeywordOf(head)!);
            case Section.Dimension:
                _dimensionLine = head;
                return head.Next;
            case Section.Setting:
                return SkipAfter(head, IsRow);
            case Section.Names:
                return SkipAfter(head, line => IsLineOfNames(line, head));
            case Section.Comment:
                return SkipAfter(head, IsCommentText);
            case Section.End:
                return SkipAfterEnd(head);
            default:
                throw head.Error(IsRow(head) ? "a keyword such as 'CONV_SECTION' above the rows" : "a row, or a keyword of PORTA or PANDA");
        }
    }

    private TextLine? ReadRows(TextLine head, List<Rational[]> section)
    {
        if (SplitHeading(head).Any(static word => word is "transpose" or "sparse" or "symbolic"))
        {
            throw head.Error("'amb_space' at the start of a Normaliz file", "none");
        }

        if (NormalizKeywords.IsRays(KeywordOf(head)!))
        {
            const string Warning = "this line is read as a keyword of Normaliz, so the rows are vectors.";
            reading.Warn(head.Start, $"{Warning} If it is a title, start it with '#'.");
        }

        int before = section.Count;
        var line = head.Next;
        if (line is { Text: ['[', ..] })
        {
            var scanner = new Scanner(reading) { Position = line.Start };
            new RowReader(scanner).ReadList().ForEach(row => reading.AddRow(section, head.Start, row));
            line = TextLine.First(reading.Input, scanner.Position);
        }

        for (; line is not null && IsRow(line); line = line.Next)
        {
            reading.AddRow(section, line.Start, ReadRow(line));
        }

        int count = section.Count - before;
        int claimed = NumberOf(head) ?? count;
        bool startsWithEmptyRow = section is [[], ..];
        if (count != claimed || startsWithEmptyRow)
        {
            throw head.Error($"{claimed} rows of numbers", $"{count} of {section.FirstOrDefault()?.Length ?? 0}");
        }

        return line;
    }

    /// <summary>PORTA numbers its rows in brackets, and pads both sides of a fraction: <c>(  2)   0  17/ 12</c>.</summary>
    private Rational[] ReadRow(TextLine line)
    {
        int afterLabel = line.Text[0] == '(' ? line.Start + line.Text.IndexOf(')') + 1 : line.Start;
        List<(int Start, int End)> numbers = [];
        foreach (Range word in line.Words.Where(word => word.End.Value > afterLabel))
        {
            int start = Math.Max(word.Start.Value, afterLabel);
            if (numbers is [.., var last] && (reading.Text[last.End - 1] == '/' || reading.Text[start] == '/'))
            {
                numbers[^1] = (last.Start, word.End.Value);
            }
            else
            {
                numbers.Add((start, word.End.Value));
            }
        }

        return [.. numbers.Select(number => reading.Number(number.Start, number.End - number.Start))];
    }

    private void CheckDimension()
    {
        var row = _rows.Points.Concat(_rows.Rays).FirstOrDefault();
        if (_dimensionLine is { } line && row is not null && NumberOf(line) != row.Length)
        {
            throw line.Error($"DIM = {row.Length}, which is the length of the rows", $"'{line.Text}'");
        }
    }
}
