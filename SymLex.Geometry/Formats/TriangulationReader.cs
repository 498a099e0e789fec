namespace SymLex.Geometry;

/// <summary>Reads sets of simplices such as <c>{{0,1,2},{1,2,3}}</c>, in brackets of any shape, and what other programs write around them.</summary>
internal static class TriangulationReader
{
    public const string Expected = "a triangulation such as {{0,1,2},{1,2,3}}";

    // The members in which polymake's JSON keeps simplices.
    private static readonly string[] JsonKeys = ["\"TRIANGULATION\"", "\"MAXIMAL_CELLS\"", "\"FACETS\"", "\"data\""];

    public static List<Triangulation> ReadAll(Scanner scanner, int count)
    {
        List<Triangulation> triangulations = [];
        for (scanner.SkipPunctuation(); TrySkipName(scanner) || Scanner.IsOpening(scanner.Peek()); scanner.SkipPunctuation())
        {
            triangulations.Add(ReadWrapped(scanner, count));
        }

        return triangulations;
    }

    /// <summary>Reads a file that holds only triangulations.</summary>
    public static List<Triangulation> ReadFile(Scanner scanner, int count)
    {
        if (scanner.Peek() == '{' && Scanner.IsQuote(scanner.PeekSecond()))
        {
            return ReadJson(scanner, count);
        }

        List<Triangulation> triangulations = [];
        for (scanner.SkipPunctuation(); scanner.Peek() != Scanner.End; scanner.SkipPunctuation())
        {
            int calls = TrySkipName(scanner) ? 0 : SkipLabel(scanner);
            triangulations.AddRange(ReadOneOrMany(scanner, count));
            for (; calls > 0; calls--)
            {
                scanner.Take(')');
            }

            if (scanner.TryTake("gkz:"))
            {
                scanner.SkipLine();
            }
        }

        return triangulations;
    }

    public static Triangulation ReadOne(InputText text)
    {
        var scanner = new Scanner(new Reading(text, new ReadOptions()));
        Triangulation triangulation = Read(scanner, int.MaxValue);
        scanner.ExpectEnd("the end of the text");
        return triangulation;
    }

    /// <summary>Passes over mptopcom's <c>(2.0):</c> or <c>1:</c>, and Python's <c>cells = np.array(</c>. Returns the calls that it opened.</summary>
    private static int SkipLabel(Scanner scanner)
    {
        scanner.Peek();
        if (scanner.Rest.TrimStart("0123456789().") is [':', ..] rest)
        {
            scanner.Position += scanner.Rest.Length - rest.Length + 1;
        }

        int calls = 0;
        for (int start = scanner.NextOffset(); !scanner.TakeName().IsEmpty; start = scanner.NextOffset())
        {
            calls += scanner.TryTake('=') ? 0 : scanner.TryTake('(') ? 1 : throw scanner.Reading.Input.Error(start, Expected);
        }

        return calls;
    }

    private static List<Triangulation> ReadOneOrMany(Scanner scanner, int count)
    {
        int start = scanner.NextOffset(), depth = 0;
        for (; depth < 3 && Scanner.IsOpening(scanner.Peek()); depth++)
        {
            scanner.Position++;
        }

        scanner.Position = start;
        if (depth < 3)
        {
            return [ReadWrapped(scanner, count)];
        }

        char closing = scanner.TakeOpening(Expected);
        List<Triangulation> many = ReadAll(scanner, count);
        scanner.Take(closing);
        return many;
    }

    // TOPCOM before version 1, and mptopcom, write [0->4,3:{{0,1,2},{1,2,3}}] with the number of points and the rank.
    private static Triangulation ReadWrapped(Scanner scanner, int count)
    {
        if (scanner.Peek() != '[' || !scanner.Rest[1..].TrimStart(" 0123456789").StartsWith("->"))
        {
            return Read(scanner, count);
        }

        scanner.Position += scanner.Rest.IndexOf("->") + 2;
        if (scanner.NextOffset() is int offset && scanner.TakeInteger("the number of points") != count)
        {
            throw scanner.Reading.Input.Error(offset, $"a triangulation of {count} points");
        }

        scanner.Take(',');
        scanner.TakeInteger("the rank");
        scanner.Take(':');
        Triangulation triangulation = Read(scanner, count);
        scanner.Take(']');
        return triangulation;
    }

    // A polytope has FACETS of its own, so those of its TRIANGULATION are looked for first.
    private static List<Triangulation> ReadJson(Scanner scanner, int count)
    {
        string? key = Array.Find(JsonKeys, key => scanner.Rest.Contains(key, StringComparison.Ordinal));
        if (key is "\"FACETS\"" && scanner.Rest.Contains("::Polytope", StringComparison.Ordinal))
        {
            key = null;
        }

        foreach (string? member in key == JsonKeys[0] ? [key, JsonKeys[2]] : (string?[])[key])
        {
            scanner.Position += member is not null && scanner.Rest.IndexOf(member) is >= 0 and int offset
                ? offset + member.Length
                : throw scanner.Error("polymake's JSON with a TRIANGULATION, MAXIMAL_CELLS or the FACETS of a complex", "none");
        }

        scanner.Take(':');
        List<Triangulation> triangulations = ReadOneOrMany(scanner, count);
        scanner.Position = scanner.Reading.Text.Length;
        return triangulations;
    }

    private static bool TrySkipName(Scanner scanner)
    {
        if (!scanner.TryTake("T["))
        {
            return false;
        }

        do
        {
            scanner.TakeInteger("an index");
        }
        while (scanner.TryTake(','));
        scanner.Take(']');
        scanner.TryTake(':');
        scanner.Take('=');
        return true;
    }

    private static Triangulation Read(Scanner scanner, int count)
    {
        int start = scanner.NextOffset();
        char closing = scanner.TakeOpening(Expected);
        List<int> labels = [];
        int? size = null;
        do
        {
            // polymake ends an incidence matrix with {"cols": 4}.
            if (size is not null && scanner.Peek() == '{' && Scanner.IsQuote(scanner.PeekSecond()) && scanner.Rest.IndexOf('}') is > 0 and int end)
            {
                scanner.Position += end + 1;
                continue;
            }

            int offset = scanner.NextOffset(), before = labels.Count;
            ReadSimplex(scanner, count, labels);
            if (labels.Count - before != (size ??= labels.Count))
            {
                throw scanner.Reading.Input.Error(offset, $"{size} vertices, as the first simplex has", $"{labels.Count - before}");
            }

            scanner.TryTake(',');
        }
        while (!scanner.TryTake(closing));

        // The object takes as much memory as several labels do.
        scanner.Reading.CountLabels(start, 8);
        try
        {
            return new Triangulation(size.Value, [.. labels]);
        }
        catch (ArgumentException)
        {
            throw scanner.Reading.Input.Error(start, "distinct simplices with distinct vertices", "a repeat in this triangulation");
        }
    }

    private static void ReadSimplex(Scanner scanner, int count, List<int> labels)
    {
        char closing = scanner.TryTake('<') ? '>' : scanner.TakeOpening("a simplex such as {0,1,2}");
        while (!scanner.TryTake(closing))
        {
            int offset = scanner.NextOffset(), label = scanner.TakeInteger($"a label or '{closing}'");
            scanner.Reading.CountLabels(offset, 1);
            labels.Add(label < count
                ? label
                : throw scanner.Reading.Input.Error(offset, $"a label from 0 to {count - 1}", advice: label == count ? GeneratorReader.LabelsFromOne : null));
            scanner.TryTake(',');
        }
    }
}
