namespace SymLex.Geometry;

/// <summary>Reads points as nested lists: TOPCOM's files, and what Python, JSON, Mathematica and their like write.</summary>
internal static class ListReader
{
    // A title, or a call such as "points = np.array(", is short; the limit keeps this look cheap for a table.
    private const int MaxPreamble = 2_000;

    /// <summary>Null if the text is not of this format.</summary>
    public static ConfigurationFile? TryRead(Reading reading)
    {
        var scanner = new Scanner(reading);
        if (scanner.IsObjectNext())
        {
            return new JsonObjectReader(scanner).Read();
        }

        if (AreBareRowsNext(scanner))
        {
            List<Rational[]> bareRows = new RowReader(scanner).ReadRows();
            scanner.ExpectEnd("a point in brackets");
            return ToFile(reading, bareRows, points => (points, []));
        }

        if (SkipPreamble(scanner) is not { } wrappers)
        {
            return null;
        }

        // Mathematica has braces for everything, but in TOPCOM's files they mark a triangulation.
        bool bracesAreGenerators = scanner.Peek() == '{';
        List<Rational[]> rows = new RowReader(scanner).ReadList();
        CloseWrappers(scanner, wrappers);
        return ToFile(reading, rows, points => ReadBlocks(scanner, points, bracesAreGenerators));
    }

    /// <summary>Makes the file from its rows and from whatever else it says about them.</summary>
    public static ConfigurationFile ToFile(
        Reading reading, List<Rational[]> rows, Func<Configuration, (Configuration, List<Triangulation>)> complete)
    {
        PointConfiguration points = reading.Build(rows, CoordinateKind.Homogeneous);
        (Configuration configuration, List<Triangulation> triangulations) = complete(points);
        if (reading.Options.Coordinates == CoordinateKind.Automatic && !points.IsAffine)
        {
            reading.Warnings.Add(
                $"{reading.Input.Name}: the rows lie on no common affine hyperplane, so they are read as a vector configuration. " +
                "If they are points, use --coordinates affine (ReadOptions.Coordinates).");
        }

        return new ConfigurationFile(configuration, $"a list of {reading.Describe(points)}", reading, triangulations);
    }

    /// <summary>Reads the generators and the triangulations that may follow points or a chirotope, up to the end.</summary>
    public static (Configuration, List<Triangulation>) ReadBlocks(
        Scanner scanner, Configuration configuration, bool bracesAreGenerators = false)
    {
        var generators = new GeneratorReader(scanner, configuration.Count);
        scanner.SkipPunctuation();
        if (scanner.Peek() is '[' or '(' or 'G' || (bracesAreGenerators && scanner.Peek() == '{'))
        {
            generators.Read();
        }

        List<Triangulation> triangulations = TriangulationReader.ReadAll(scanner, configuration.Count);
        scanner.ExpectEnd("generators, a triangulation or the end of the input");
        return (generators.AttachTo(configuration), triangulations);
    }

    private static bool StartsNumber(char character) => char.IsAsciiDigit(character) || character is '-' or '+' or '.';

    private static bool AreBareRowsNext(Scanner scanner) => Scanner.IsOpening(scanner.Peek()) && StartsNumber(scanner.PeekSecond());

    // Stops at the list of points, and gives the brackets that are open around it; null if there is no such list.
    private static Stack<char>? SkipPreamble(Scanner scanner)
    {
        var wrappers = new Stack<char>();
        int previousEnd = 0;
        for (int length = 0; length < MaxPreamble && scanner.Peek() != Scanner.End; length++)
        {
            char next = scanner.Peek();
            if (Scanner.IsOpening(next) && Scanner.IsOpening(scanner.PeekSecond()) && IsInnermostList(scanner))
            {
                return wrappers;
            }

            // Anything that looks like data rules out a title: it would be dropped unread.
            bool startsRowOfTable = StartsNumber(next) && (length == 0 || scanner.IsOnLaterLine(previousEnd));
            if (startsRowOfTable || (next != '(' && AreBareRowsNext(scanner)))
            {
                return null;
            }

            if (Scanner.IsOpening(next))
            {
                if (wrappers.Count == Reading.MaxNesting)
                {
                    throw scanner.Error("at most 32 levels of brackets", "more");
                }

                wrappers.Push(Scanner.ClosingOf(next));
            }
            else if (Scanner.IsClosing(next) && !wrappers.TryPop(out _))
            {
                return null;
            }

            scanner.Position++;
            previousEnd = scanner.Position;
        }

        return null;
    }

    private static bool IsInnermostList(Scanner scanner)
    {
        int start = scanner.Position;
        scanner.Position++;
        bool isInnermost = !Scanner.IsOpening(scanner.PeekSecond());
        scanner.Position = start;
        return isInnermost;
    }

    // Passes over named arguments such as "dtype=int", but over no further list.
    private static void CloseWrappers(Scanner scanner, Stack<char> wrappers)
    {
        foreach (char closing in wrappers)
        {
            while (!scanner.TryTake(closing))
            {
                if (!scanner.TryTake(',') && !scanner.TryTake('=') && scanner.TakeName().IsEmpty)
                {
                    throw scanner.Error($"'{closing}' after the one list of points");
                }
            }
        }
    }
}
