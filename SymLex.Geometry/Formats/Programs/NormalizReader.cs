namespace SymLex.Geometry;

/// <summary>Reads the input files of Normaliz. Each keyword is understood, known to be harmless, or refused by name.</summary>
internal sealed class NormalizReader
{
    private const string Opening = "amb_space";

    private readonly Scanner _scanner;
    private readonly PointsAndRays _rows;
    private readonly HashSet<string> _inputTypes = [];

    // Null for "amb_space auto".
    private int? _dimension;

    private NormalizReader(Scanner scanner)
    {
        _scanner = scanner;
        _rows = new(scanner.Reading);
    }

    private InputText Input => _scanner.Reading.Input;

    /// <summary>Null if the text is not of this format.</summary>
    public static ConfigurationFile? TryRead(Reading reading)
    {
        var scanner = new Scanner(reading);
        for (int line = 0; line < Reading.MaxTitleLines && MayStartTitle(scanner.Peek()); line++)
        {
            string name = scanner.TakeName().ToString().ToLowerInvariant();
            if (name == Opening)
            {
                return new NormalizReader(scanner).Read();
            }

            if (NormalizKeywords.IsInputType(name) && !scanner.IsWordNextOnLine())
            {
                return null;
            }

            scanner.SkipLine();
        }

        RefuseOldSyntax(reading.Input);
        return null;
    }

    private static bool MayStartTitle(char first) => first != Scanner.End && !char.IsAsciiDigit(first) && !Scanner.IsOpening(first);

    /// <summary>The old syntax gives the numbers of rows and of columns, the rows, and only then their type.</summary>
    private static void RefuseOldSyntax(InputText input)
    {
        var head = TextLine.First(input);
        if (head?.Count(0) is not int rowCount || head.Words.Count > 2)
        {
            return;
        }

        var sizeEnd = head.Words.Count == 2 ? head : head.Next;
        if (sizeEnd?.Count(sizeEnd.Words.Count - 1) is not int columnCount)
        {
            return;
        }

        var line = sizeEnd.Next;
        for (int row = 0; row < rowCount; row++)
        {
            if (line is not { StartsWithNumber: true } || line.Words.Count != columnCount)
            {
                return;
            }

            line = line.Next;
        }

        // The oldest files give the type as a number.
        bool isTypeNumber = line is { Words.Count: 1, StartsWithNumber: true } && columnCount > 1;
        if (line is not null && (isTypeNumber || NormalizKeywords.IsInputType(line[0].ToString().ToLowerInvariant())))
        {
            throw line.Error(
                "the type of a matrix above it",
                "Normaliz's old syntax, which has it below",
                $"Start the file with '{Opening}' and the dimension, and put the type and the number of rows above each matrix.");
        }
    }

    private ConfigurationFile Read()
    {
        if (!_scanner.TryTake("auto"))
        {
            _dimension = _scanner.TakeInteger("a dimension or 'auto'");
        }

        while (_scanner.Peek() != Scanner.End)
        {
            ReadSection();
        }

        return _rows.ToFile("a Normaliz file");
    }

    private void ReadSection()
    {
        int start = _scanner.NextOffset();
        string name = _scanner.TakeName().ToString();
        string keyword = name.ToLowerInvariant();
        if (NormalizKeywords.IsForeign(keyword))
        {
            throw PointsAndRays.Unreadable(Input, start, keyword);
        }

        if (NormalizKeywords.IsInputType(keyword))
        {
            ReadGenerators(start, keyword);
        }
        else if (NormalizKeywords.IsSetting(keyword))
        {
            SkipNumbers();
        }
        else if (keyword == "polynomial")
        {
            _scanner.SkipPast(";");
        }
        else if (name is not [>= 'A' and <= 'Z', ..])
        {
            // Computation goals and options, such as HilbertSeries, start with a capital and have no data.
            throw Input.Error(start, "a keyword of Normaliz that is known to give points or to leave them alone");
        }
    }

    private void ReadGenerators(int start, string keyword)
    {
        // Beside other generators, a polytope would be a slice of the cone, and not its base.
        _inputTypes.Add(keyword);
        if (_inputTypes.Count > 1 && _inputTypes.Contains("polytope"))
        {
            throw Input.Error(start, "either a polytope or other generators", "both");
        }

        if (keyword is "cone_and_lattice" or "normalization" or "monoid")
        {
            _scanner.Reading.Warn(start, $"the rows of {keyword} are read as vectors. Lattice points are taken among all integer vectors.");
        }

        // A polytope's points lack the last coordinate, and each vertex ends in its denominator.
        int? rowLength = keyword switch
        {
            "polytope" => _dimension - 1,
            "vertices" => _dimension + 1,
            _ => _dimension,
        };
        var section = NormalizKeywords.IsPoints(keyword) ? _rows.Points : _rows.Rays;
        foreach (Rational[] row in new NormalizMatrix(_scanner, start, rowLength).Read())
        {
            _scanner.Reading.AddRow(section, start, keyword == "vertices" ? Divide(start, row) : row);
        }
    }

    private Rational[] Divide(int start, Rational[] row) => row is [_, .., { Sign: > 0 } denominator]
        ? Array.ConvertAll(row[..^1], entry => entry / denominator)
        : throw Input.Error(start, "vertices that each end in a positive denominator", "one that does not");

    private void SkipNumbers()
    {
        _scanner.TryTake("unit_vector");
        _scanner.TryTake("sparse");
        while (_scanner.Peek() != Scanner.End && !char.IsLetter(_scanner.Peek()))
        {
            _scanner.Position++;
        }
    }
}
