namespace SymLex.Geometry;

/// <summary>Reads a JSON object or Python dictionary with a list of points, and perhaps generators, among its members.</summary>
internal static class JsonObjectReader
{
    public static ConfigurationFile Read(Scanner scanner)
    {
        List<Rational[]>? rows = null;
        int? generatorsOffset = null;
        int start = scanner.NextOffset();
        scanner.Take('{');
        while (!scanner.TryTake('}'))
        {
            int keyOffset = scanner.NextOffset();
            string key = TakeString(scanner).ToString().ToLowerInvariant();
            scanner.Take(':');
            if (key is "points" or "vertices" or "vectors" or "coordinates")
            {
                rows = rows is null ? new RowReader(scanner).ReadList() : throw scanner.Reading.Input.Error(keyOffset, "one list of points", "a second");
            }
            else
            {
                // Generators may come first, but can be read only when the number of points is known.
                generatorsOffset = key is "generators" or "symmetries" ? scanner.Position : generatorsOffset;
                SkipValue(scanner);
            }

            scanner.TryTake(',');
        }

        scanner.ExpectEnd("the end of the input");
        return ListReader.ToFile(
            scanner.Reading,
            rows ?? throw scanner.Reading.Input.Error(start, "a member named \"points\", \"vertices\", \"vectors\" or \"coordinates\"", "none"),
            points => (generatorsOffset is { } offset ? WithGenerators(scanner, offset, points) : points, []));
    }

    private static Configuration WithGenerators(Scanner scanner, int offset, Configuration points)
    {
        scanner.Position = offset;
        var generators = new GeneratorReader(scanner, points.Count);
        if (!scanner.TryTake("null") && !scanner.TryTake("None"))
        {
            generators.Read();
        }

        return generators.AttachTo(points);
    }

    private static ReadOnlySpan<char> TakeString(Scanner scanner)
    {
        char quote = Scanner.IsQuote(scanner.Peek()) ? scanner.Peek() : throw scanner.Error("a name in quotes, or '}'");
        ReadOnlySpan<char> rest = scanner.Rest;
        for (int i = 1; i < rest.Length; i += rest[i] == '\\' ? 2 : 1)
        {
            // Typographic quotes within a string have become plain ones, so only punctuation shows its end.
            if (rest[i] == quote && rest[(i + 1)..].TrimStart() is [] or [':' or ',' or '}' or ']' or '#' or '/', ..])
            {
                scanner.Position += i + 1;
                return rest[1..i];
            }
        }

        throw scanner.Error("a closing quote for this one", "the end of the input");
    }

    private static void SkipValue(Scanner scanner)
    {
        int depth = 0;
        while (scanner.Peek() is var next && (depth > 0 || next is not (',' or '}')))
        {
            depth += Scanner.IsOpening(next) ? 1 : Scanner.IsClosing(next) ? -1 : 0;
            if (next == Scanner.End || depth is < 0 or > Reading.MaxNesting)
            {
                throw depth > Reading.MaxNesting ? scanner.Error("at most 32 levels of brackets", "more") : scanner.Error("'}'");
            }

            if (Scanner.IsQuote(next))
            {
                TakeString(scanner);
            }
            else
            {
                scanner.Position++;
            }
        }
    }
}
