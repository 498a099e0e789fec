namespace SymLex.Geometry;

/// <summary>Reads rows of numbers in brackets of any shape.</summary>
internal sealed class RowReader(Scanner scanner)
{
    private readonly List<Rational[]> _rows = [];
    private readonly List<Rational> _row = [];

    /// <summary>Reads <c>[[0,1],[1,1]]</c>.</summary>
    public List<Rational[]> ReadList()
    {
        char closing = scanner.TakeOpening("a list of points");
        ReadRows();
        return scanner.TryTake(closing) ? _rows : throw scanner.Error($"a point or '{closing}'");
    }

    /// <summary>Reads <c>[0,1],[1,1]</c>, and MATLAB's <c>[0 1; 1 1]</c>.</summary>
    public List<Rational[]> ReadRows()
    {
        do
        {
            char closing = scanner.TakeOpening("a point in brackets");
            do
            {
                ReadRow(closing);
            }
            while (scanner.TryTake(';') && scanner.Peek() != closing);
            if (!scanner.TryTake(closing))
            {
                throw scanner.Error($"a number or '{closing}'");
            }

            if (scanner.Peek() is ',' or ';')
            {
                scanner.Position++;
            }
        }
        while (Scanner.IsOpening(scanner.Peek()));
        return _rows;
    }

    /// <summary>Reads <c>[0, 1/2, 3]</c>, with or without its brackets.</summary>
    public List<Rational> ReadNumbers()
    {
        char closing = Scanner.IsOpening(scanner.Peek()) ? scanner.TakeOpening("a list") : Scanner.End;
        ReadRow(closing);
        return closing == Scanner.End || scanner.TryTake(closing) ? _row : throw scanner.Error($"a number or '{closing}'");
    }

    private void ReadRow(char closing)
    {
        int start = scanner.NextOffset();
        bool hasBareComma = false;
        bool lacksComma = false;
        _row.Clear();
        while (!EndsRow(scanner.Peek()))
        {
            // Commas are optional, but "0,5 1,5" may hold decimal commas.
            if (hasBareComma && lacksComma)
            {
                const string Advice = "A decimal needs a point, not a comma.";
                throw scanner.Error("the same separator between all numbers of a point", "both commas and spaces", Advice);
            }

            _row.Add(ReadNumber());
            hasBareComma |= scanner.Rest is [',', >= '0' and <= '9', ..];
            lacksComma |= !scanner.TryTake(',');
        }

        if (scanner.Peek() == closing || scanner.Peek() == ';')
        {
            scanner.Reading.AddRow(_rows, start, [.. _row]);
        }
    }

    private static bool EndsRow(char next) => next is ';' or Scanner.End || Scanner.IsClosing(next) || Scanner.IsOpening(next);

    private Rational ReadNumber()
    {
        char first = scanner.Peek();
        if (Scanner.IsQuote(first))
        {
            scanner.Position++;
            Rational quoted = ReadPlainNumber();
            scanner.Take(first);
            return quoted;
        }

        if (char.IsLetter(first) && (scanner.TryTake("Fraction(") || scanner.TryTake("Rational(")))
        {
            return ReadFractionCall();
        }

        return ReadPlainNumber();
    }

    // Python's Fraction(1, 2) and SymPy's Rational(1, 2).
    private Rational ReadFractionCall()
    {
        Rational value = ReadPlainNumber();
        if (scanner.TryTake(','))
        {
            int start = scanner.NextOffset();
            Rational denominator = ReadPlainNumber();
            if (denominator.Sign == 0)
            {
                throw scanner.Reading.Input.Error(start, "a denominator other than zero");
            }

            value /= denominator;
        }

        scanner.Take(')');
        return value;
    }

    private Rational ReadPlainNumber()
    {
        int start = scanner.TakeWord();
        if (scanner.Rest.StartsWith(" / "))
        {
            scanner.Position += " / ".Length;
            scanner.TakeWord();
        }

        string? advice = scanner.Position > start && char.IsLetter(scanner.Reading.Text[start])
            ? "Coordinates must be rational; give an irrational configuration by its chirotope."
            : null;
        Rational value = scanner.Reading.Number(start, scanner.Position - start, advice: advice);

        // Mathematica marks machine precision with a backtick.
        if (scanner.Rest is ['`', not '`', ..])
        {
            scanner.Position++;
        }

        return value;
    }
}
