namespace SymLex.Geometry;

/// <summary>Reads the V-representations of cdd and lrs, whose rows start with 1 for a point and 0 for a ray.</summary>
internal static class ExtReader
{
    /// <summary>Null if the text is not of this format.</summary>
    public static ConfigurationFile? TryRead(Reading reading)
    {
        var scanner = new Scanner(reading);
        if (!TrySkipHeader(scanner))
        {
            return null;
        }

        int claimOffset = scanner.NextOffset();
        (int? count, int width) = ReadSize(scanner);
        if (!scanner.TryTake("rational") && !scanner.TryTake("integer") && !scanner.TryTake("real"))
        {
            throw scanner.Error("'rational', 'integer' or 'real'");
        }

        List<Rational[]> rows = ReadRows(scanner, width);
        if (rows.Count == 0 || (count is not null && rows.Count != count))
        {
            string expected = count > 0 ? $"{count} rows, as this header says" : "at least one row";
            throw reading.Input.Error(claimOffset, expected, $"{rows.Count}");
        }

        PointConfiguration points = reading.Build(rows, CoordinateKind.Homogeneous, areInColumns: false);
        Configuration configuration = ReadOptions(reading, TextLine.First(reading.Input, scanner.Position), points);
        return new ConfigurationFile(configuration, $"a V-representation of {reading.Describe(points)}", reading);
    }

    private static (int? Rows, int Columns) ReadSize(Scanner scanner)
    {
        int start = scanner.NextOffset();

        // lrs writes stars for a number of rows that it does not know yet.
        int? rows = scanner.Peek() == '*' ? null : scanner.TakeInteger("the number of rows");
        while (scanner.Rest.StartsWith('*'))
        {
            scanner.Position++;
        }

        int columns = scanner.TakeInteger("the number of columns");
        if (rows > Reading.MaxPoints || columns == 0 || (long)(rows ?? 1) * columns > Reading.MaxCoordinates)
        {
            const string Limits = "at most 100,000 rows and 1 to 2,000,000 coordinates";
            throw scanner.Reading.Input.Error(start, Limits, "a header that claims otherwise");
        }

        return (rows, columns);
    }

    private static bool TrySkipHeader(Scanner scanner)
    {
        InputText input = scanner.Reading.Input;
        bool hasVertices = false;
        int? linearityOffset = null;
        for (int line = 0; line < Reading.MaxTitleLines && scanner.Peek() != Scanner.End; line++)
        {
            int start = scanner.Position;
            if (scanner.TryTake("V-representation"))
            {
                hasVertices = true;
            }
            else if (TryTakeLinearityKeyword(scanner))
            {
                if (!IsZeroNext(scanner))
                {
                    linearityOffset = start;
                }
            }
            else if (scanner.TryTake("begin") && scanner.Rest.TrimStart(" \t") is ['\n', ..])
            {
                if (linearityOffset is { } offset)
                {
                    throw LinearityError(input, offset);
                }

                if (!hasVertices)
                {
                    const string Advice = "Convert them to vertices with lrs or cdd.";
                    throw input.Error(start, "'V-representation' before this", "inequalities", Advice);
                }

                return true;
            }

            scanner.SkipLine();
        }

        return false;
    }

    // cdd knows a linearity by three names, before the rows or after them.
    private static bool TryTakeLinearityKeyword(Scanner scanner) =>
        scanner.TryTake("linearity") || scanner.TryTake("equality") || scanner.TryTake("partial_enum");

    // A linearity of no rows changes nothing.
    private static bool IsZeroNext(Scanner scanner) => scanner.Rest.TrimStart(" \t") is ['0'] or ['0', ' ' or '\n', ..];

    private static InputFormatException LinearityError(InputText input, int offset) =>
        input.Error(offset, "points and rays", "lines, which a linearity makes of some rows", "List each line as two opposite rays.");

    /// <summary>Reads what follows the rows. Of the options there, only a linearity and SymPol's group bear on the points.</summary>
    private static Configuration ReadOptions(Reading reading, TextLine? line, Configuration points)
    {
        for (; line is not null; line = line.Next)
        {
            var scanner = new Scanner(reading) { Position = line.Start };
            if (TryTakeLinearityKeyword(scanner) && !IsZeroNext(scanner))
            {
                throw LinearityError(reading.Input, line.Start);
            }

            if (scanner.TryTake("permutation group"))
            {
                var generators = new GeneratorReader(scanner, points.Count);
                generators.ReadSymPol();
                points = generators.AttachTo(points);
            }
            else if (char.IsLetter(line.Text[0]) && !IsHarmlessOption(line[0].ToString().ToLowerInvariant()))
            {
                const string Advice = "If it is a comment, start the line with '*'.";
                throw line.Error("an option of cdd or lrs that leaves the points alone", advice: Advice);
            }
        }

        return points;
    }

    /// <summary>Whether an option tells cdd or lrs only how to compute, or what to print.</summary>
    private static bool IsHarmlessOption(string name) => name
        is "linearity" or "equality" or "partial_enum" or "hull" or "incidence" or "input_incidence" or "adjacency" or "input_adjacency"
        or "vertex_listing" or "facet_listing" or "condensed_listing" or "tope_listing" or "find_interior" or "postanalysis"
        or "maximize" or "minimize" or "lponly" or "criss-cross" or "dual-simplex" or "dualperturb" or "nondegenerate"
        or "maxcutoff" or "mincutoff" or "mixcutoff" or "minindex" or "maxindex" or "lexmin" or "lexmax" or "random" or "lineshelling"
        or "initbasis_at_bottom" or "zero_tolerance" or "round_output_off" or "output_digits" or "verify_input" or "show_tableau"
        or "dynout_off" or "stdout_off" or "logfile_on" or "logfile_off" or "debug" or "verbose"
        or "allbases" or "cache" or "countonly" or "digits" or "estimates" or "geometric" or "seed" or "threads" or "restart"
        or "maxdepth" or "mindepth" or "maxcobases" or "maxoutput" or "maxincidence" or "printcobasis" or "printslack" or "startingcobasis"
        or "redund" or "redund_list" or "testlin" or "triangulation" or "volume";

    private static List<Rational[]> ReadRows(Scanner scanner, int width)
    {
        List<Rational[]> rows = [];
        while (!scanner.TryTake("end"))
        {
            if (scanner.Peek() == '*')
            {
                scanner.SkipLine();
                continue;
            }

            int offset = scanner.Position;
            var row = new Rational[width];
            for (int i = 0; i < width; i++)
            {
                int start = scanner.TakeWord();
                row[i] = scanner.Reading.Number(start, scanner.Position - start);
            }

            scanner.Reading.AddRow(rows, offset, row);
        }

        return rows;
    }
}
