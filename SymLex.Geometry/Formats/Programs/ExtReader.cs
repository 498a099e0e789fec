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

        // lrs writes stars for a number of rows that it does not know yet.
        int claim = scanner.NextOffset();
        int? count = scanner.Peek() == '*' ? null : scanner.TakeInteger("the number of rows");
        scanner.Position += scanner.Rest.Length - scanner.Rest.TrimStart('*').Length;
        int width = scanner.TakeInteger("the number of columns");
        if (count > Reading.MaxPoints || width == 0 || (long)(count ?? 1) * width > Reading.MaxCoordinates)
        {
            throw reading.Input.Error(claim, "at most 100,000 rows and 1 to 2,000,000 coordinates", "a header that claims otherwise");
        }

        if (!scanner.TryTake("rational") && !scanner.TryTake("integer") && !scanner.TryTake("real"))
        {
            throw scanner.Error("'rational', 'integer' or 'real'");
        }

        List<Rational[]> rows = ReadRows(scanner, width);
        if (rows.Count == 0 || rows.Count != (count ?? rows.Count))
        {
            throw reading.Input.Error(claim, count > 0 ? $"{count} rows, as this header says" : "at least one row", $"{rows.Count}");
        }

        PointConfiguration points = reading.Build(rows, CoordinateKind.Homogeneous, areInColumns: false);
        return new ConfigurationFile(ReadOptions(reading, TextLine.First(reading.Input, scanner.Position), points), $"a V-representation of {reading.Describe(points)}", reading);
    }

    private static bool TrySkipHeader(Scanner scanner)
    {
        bool hasVertices = false;
        int? linearity = null;
        for (int line = 0; line < Reading.MaxTitleLines && scanner.Peek() != Scanner.End; line++, scanner.SkipLine())
        {
            int start = scanner.Position;
            hasVertices |= scanner.TryTake("V-representation");
            linearity = scanner.Position == start && TryTakeLinearity(scanner) ? start : linearity;
            if (scanner.Position == start && scanner.TryTake("begin") && scanner.Rest.TrimStart(" \t") is ['\n', ..])
            {
                InputText input = scanner.Reading.Input;
                return linearity is { } offset ? throw Lines(input, offset)
                    : hasVertices ? true
                    : throw input.Error(start, "'V-representation' before this", "inequalities", "Convert them to vertices with lrs or cdd.");
            }
        }

        return false;
    }

    // cdd knows it by three names, before the rows or after them. A list of no rows changes nothing.
    private static bool TryTakeLinearity(Scanner scanner) =>
        (scanner.TryTake("linearity") || scanner.TryTake("equality") || scanner.TryTake("partial_enum")) && scanner.Rest.TrimStart(" \t") is not (['0'] or ['0', ' ' or '\n', ..]);

    private static InputFormatException Lines(InputText input, int offset) =>
        input.Error(offset, "points and rays", "lines, which a linearity makes of some rows", "List each line as two opposite rays.");

    /// <summary>Reads what follows the rows. Of the options there, only a linearity and SymPol's group bear on the points.</summary>
    private static Configuration ReadOptions(Reading reading, TextLine? line, Configuration points)
    {
        for (; line is not null; line = line.Next)
        {
            var scanner = new Scanner(reading) { Position = line.Start };
            if (TryTakeLinearity(scanner))
            {
                throw Lines(reading.Input, line.Start);
            }

            if (scanner.TryTake("permutation group"))
            {
                var generators = new GeneratorReader(scanner, points.Count);
                generators.ReadSymPol();
                points = generators.AttachTo(points);
            }
            else if (char.IsLetter(line.Text[0]) && !IsHarmlessOption(line[0].ToString().ToLowerInvariant()))
            {
                throw line.Error("an option of cdd or lrs that leaves the points alone", advice: "If it is a comment, start the line with '*'.");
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
