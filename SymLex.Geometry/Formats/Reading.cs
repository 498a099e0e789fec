using System.Numerics;

namespace SymLex.Geometry;

/// <summary>One reading of one input: its limits, its numbers, and what is to be said about it.</summary>
internal sealed class Reading(InputText input, ReadOptions options)
{
    public const int MaxPoints = 100_000;
    public const int MaxCoordinates = 2_000_000;
    public const int MaxNesting = 32;

    /// <summary>A format must show itself within so many lines.</summary>
    public const int MaxTitleLines = 1_000;

    public const string HeaderAdvice = "Say which with --header yes or no (ReadOptions.HasHeader).";
    public const string OrientationAdvice = "Say where the points are with --points rows or columns (ReadOptions.HasPointsInColumns).";

    // An exponent makes a short number large, so the size of the text does not bound the memory.
    private const long MaxBits = 32_000_000;
    private const int MaxLabels = 4_000_000;

    // A message quotes a number only if it has at most this many characters.
    private const int LongestQuote = 39;

    // A decimal passes for exact if, in lowest terms, its denominator or its numerator is at most this.
    private const int MostExactDenominator = 1024;
    private const int MostExactNumerator = 1000;

    private long _coordinates;
    private long _bits;
    private int _labels;
    private bool _hasWarnedOfRounding;
    private bool _isAffine;

    public InputText Input => input;

    public string Text => input.Text;

    public ReadOptions Options => options;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Reads the coordinate that fills a range of the text.</summary>
    public Rational Number(int start, int length, char decimalMark = '.', string? advice = null)
    {
        ReadOnlySpan<char> text = Text.AsSpan(start, length);
        if (NumberSyntax.Read(text, decimalMark, out Rational value) is { } expected)
        {
            string? found = length is > 0 and <= LongestQuote ? $"'{text}'" : null;
            throw input.Error(start, expected, found, expected == NumberSyntax.ANumber ? advice : null);
        }

        CountCoordinate(start, value);
        if (!value.IsInteger && !_hasWarnedOfRounding && LooksRounded(text, value))
        {
            _hasWarnedOfRounding = true;
            ReadOnlySpan<char> subject = length <= LongestQuote ? text : "this";
            Warn(start, $"{subject} looks like a rounded number. The answer is for the numbers exactly as typed, " +
                "which may lack the coplanarities and symmetries of the true ones. Write fractions, or give a chirotope.");
        }

        return value;
    }

    public static List<Rational[]> Transpose(List<Rational[]> rows) =>
        [.. rows[0].Select((_, column) => rows.ConvertAll(row => row[column]).ToArray())];

    /// <summary>Reads a line of a matrix, and adds it to the rows.</summary>
    public void AddRow(List<Rational[]> rows, TextLine line) =>
        AddRow(rows, line.Start, [.. line.Words.Select(word => Number(word.Start.Value, word.End.Value - word.Start.Value))]);

    /// <summary>Holds coordinates to the limit, also those that a file implies without writing them.</summary>
    public void CountCoordinates(int offset, long count)
    {
        _coordinates += count;
        if (_coordinates > MaxCoordinates)
        {
            throw TooManyCoordinates(offset);
        }
    }

    public void Warn(int offset, string warning)
    {
        (int line, int column) = input.Locate(offset);
        Warnings.Add($"{input.Name}:{line}:{column}: {warning}");
    }

    public void CountLabels(int offset, int count)
    {
        _labels += count;
        if (_labels > MaxLabels)
        {
            throw input.Error(offset, "at most 4,000,000 labels in generators and triangulations", "more");
        }
    }

    /// <summary>Adds a row that starts at this offset, which must be as long as the others.</summary>
    public void AddRow(List<Rational[]> rows, int offset, Rational[] row)
    {
        if (rows.Count == MaxPoints)
        {
            throw TooManyPoints(offset);
        }

        if (rows.Count > 0 && row.Length != rows[0].Length)
        {
            throw input.Error(offset, $"{rows[0].Length} coordinates, as the first point has", $"{row.Length}");
        }

        rows.Add(row);
    }

    public InputFormatException TooManyPoints(int offset) => input.Error(offset, "at most 100,000 points", "more");

    public InputFormatException TooManyCoordinates(int offset) => input.Error(offset, "at most 2,000,000 coordinates", "more");

    /// <param name="rows">The matrix as it was written.</param>
    /// <param name="byDefault">What its points are, unless the options say.</param>
    /// <param name="areInColumns">Whether the format says that they are the columns; null if it does not tell.</param>
    public PointConfiguration Build(List<Rational[]> rows, CoordinateKind byDefault, bool? areInColumns = null)
    {
        bool? hasPointsInColumns = options.HasPointsInColumns ?? areInColumns;
        int width = rows[0].Length;
        if (hasPointsInColumns == true)
        {
            if (width is 0 or > MaxPoints)
            {
                throw input.Error(0, "1 to 100,000 points as columns", $"{width}");
            }

            rows = Transpose(rows);
        }
        else if (hasPointsInColumns is null && rows.Count < width)
        {
            string doubt = $"the rows are read as {rows.Count} points, though each has {width} coordinates.";
            Warnings.Add($"{input.Name}: {doubt} {OrientationAdvice}");
        }

        CoordinateKind kind = options.Coordinates == CoordinateKind.Automatic ? byDefault : options.Coordinates;
        _isAffine = kind == CoordinateKind.Affine;
        if (_isAffine)
        {
            rows = rows.ConvertAll<Rational[]>(row => [.. row, Rational.One]);
        }

        return new PointConfiguration([.. rows], null);
    }

    /// <summary>What the rows were taken for by <see cref="Build"/>.</summary>
    public string Describe(PointConfiguration points)
    {
        if (_isAffine)
        {
            return "affine points";
        }

        return points.IsAffine ? "points in homogeneous coordinates" : "vectors";
    }

    // Five or more significant digits that no short binary fraction explains.
    private static bool LooksRounded(ReadOnlySpan<char> text, Rational value) =>
        !text.Contains('/') && value.Denominator > MostExactDenominator && BigInteger.Abs(value.Numerator) > MostExactNumerator;

    private void CountCoordinate(int offset, Rational value)
    {
        CountCoordinates(offset, 1);
        _bits += value.Numerator.GetBitLength() + (value.IsInteger ? 0 : value.Denominator.GetBitLength());
        if (_bits > MaxBits)
        {
            throw input.Error(offset, "coordinates of at most 32,000,000 bits in all", "more");
        }
    }
}
