namespace SymLex.Geometry;

/// <summary>
/// Reads sets of simplices such as <c>{{0,1,2},{1,2,3}}</c>, in brackets of any shape, and what other programs write around them.
/// </summary>
internal static class TriangulationReader
{
    public const string Expected = "a triangulation such as {{0,1,2},{1,2,3}}";

    // The members in which polymake's JSON keeps simplices.
    private const string TriangulationKey = "\"TRIANGULATION\"";
    private const string CellsKey = "\"MAXIMAL_CELLS\"";
    private const string FacetsKey = "\"FACETS\"";
    private const string DataKey = "\"data\"";
    private const string ExpectedJson = "polymake's JSON with a TRIANGULATION, MAXIMAL_CELLS or the FACETS of a complex";

    // The object of a triangulation takes as much memory as several labels do.
    private const int LabelsPerTriangulation = 8;

    // A list of triangulations opens with one bracket for itself, one for a triangulation and one for a simplex.
    private const int BracketsOfList = 3;

    public static List<Triangulation> ReadAll(Scanner scanner, int count)
    {
        List<Triangulation> triangulations = [];
        scanner.SkipPunctuation();
        while (TrySkipName(scanner) || Scanner.IsOpening(scanner.Peek()))
        {
            triangulations.Add(ReadWrapped(scanner, count));
            scanner.SkipPunctuation();
        }

        return triangulations;
    }

    /// <summary>Reads a file that holds only triangulations.</summary>
    public static List<Triangulation> ReadFile(Scanner scanner, int count)
    {
        if (scanner.IsObjectNext())
        {
            return ReadJson(scanner, count);
        }

        List<Triangulation> triangulations = [];
        scanner.SkipPunctuation();
        while (scanner.Peek() != Scanner.End)
        {
            int openCalls = TrySkipName(scanner) ? 0 : SkipLabel(scanner);
            triangulations.AddRange(ReadOneOrMany(scanner, count));
            for (int call = 0; call < openCalls; call++)
            {
                scanner.Take(')');
            }

            if (scanner.TryTake("gkz:"))
            {
                scanner.SkipLine();
            }

            scanner.SkipPunctuation();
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

    /// <summary>Passes over mptopcom's <c>(2.0):</c> or <c>1:</c>, and Python's <c>cells = np.array(</c>.</summary>
    /// <returns>The number of calls whose brackets are now open.</returns>
    private static int SkipLabel(Scanner scanner)
    {
        scanner.Peek();
        if (scanner.Rest.TrimStart("0123456789().") is [':', ..] rest)
        {
            scanner.Position += scanner.Rest.Length - rest.Length + 1;
        }

        int openCalls = 0;
        while (char.IsLetter(scanner.Peek()))
        {
            int start = scanner.Position;
            scanner.TakeName();
            if (scanner.TryTake('('))
            {
                openCalls++;
            }
            else if (!scanner.TryTake('='))
            {
                throw scanner.Reading.Input.Error(start, Expected);
            }
        }

        return openCalls;
    }

    private static bool IsListNext(Scanner scanner)
    {
        int start = scanner.NextOffset();
        int depth = 0;
        while (depth < BracketsOfList && Scanner.IsOpening(scanner.Peek()))
        {
            scanner.Position++;
            depth++;
        }

        scanner.Position = start;
        return depth == BracketsOfList;
    }

    private static List<Triangulation> ReadOneOrMany(Scanner scanner, int count)
    {
        if (!IsListNext(scanner))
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

        scanner.SkipPast("->");
        int offset = scanner.NextOffset();
        int claimedCount = scanner.TakeInteger("the number of points");
        if (claimedCount != count)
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

    private static List<Triangulation> ReadJson(Scanner scanner, int count)
    {
        SkipPastKeyOfSimplices(scanner);
        scanner.Take(':');
        List<Triangulation> triangulations = ReadOneOrMany(scanner, count);
        scanner.Position = scanner.Reading.Text.Length;
        return triangulations;
    }

    // A polytope has FACETS of its own, which are no simplices. Only those of its TRIANGULATION count.
    private static void SkipPastKeyOfSimplices(Scanner scanner)
    {
        if (scanner.Rest.IndexOf(TriangulationKey) >= 0)
        {
            SkipPastKey(scanner, TriangulationKey);
            SkipPastKey(scanner, FacetsKey);
        }
        else if (scanner.Rest.IndexOf(CellsKey) >= 0)
        {
            SkipPastKey(scanner, CellsKey);
        }
        else if (scanner.Rest.IndexOf(FacetsKey) >= 0)
        {
            if (scanner.Rest.Contains("::Polytope", StringComparison.Ordinal))
            {
                throw scanner.Error(ExpectedJson, "none");
            }

            SkipPastKey(scanner, FacetsKey);
        }
        else
        {
            SkipPastKey(scanner, DataKey);
        }
    }

    private static void SkipPastKey(Scanner scanner, string key)
    {
        int offset = scanner.Rest.IndexOf(key);
        if (offset < 0)
        {
            throw scanner.Error(ExpectedJson, "none");
        }

        scanner.Position += offset + key.Length;
    }

    /// <summary>Passes over TOPCOM's <c>T[0] :=</c>.</summary>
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
            if (size is not null && scanner.IsObjectNext() && scanner.Rest.Contains('}'))
            {
                scanner.SkipPast("}");
                continue;
            }

            int offset = scanner.NextOffset();
            int before = labels.Count;
            ReadSimplex(scanner, count, labels);
            int vertexCount = labels.Count - before;
            size ??= vertexCount;
            if (vertexCount != size)
            {
                throw scanner.Reading.Input.Error(offset, $"{size} vertices, as the first simplex has", $"{vertexCount}");
            }

            scanner.TryTake(',');
        }
        while (!scanner.TryTake(closing));

        scanner.Reading.CountLabels(start, LabelsPerTriangulation);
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
            int offset = scanner.NextOffset();
            int label = scanner.TakeInteger($"a label or '{closing}'");
            scanner.Reading.CountLabels(offset, 1);
            if (label >= count)
            {
                string? advice = label == count ? GeneratorReader.LabelsFromOne : null;
                throw scanner.Reading.Input.Error(offset, $"a label from 0 to {count - 1}", advice: advice);
            }

            labels.Add(label);
            scanner.TryTake(',');
        }
    }
}
