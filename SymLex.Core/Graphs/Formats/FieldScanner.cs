using System.Globalization;

namespace SymLex;

/// <summary>Cuts text into records and fields, however a person, program or spreadsheet has separated them.</summary>
/// <remarks>
/// A record ends at a line end or a bracket, so nested lists need nothing more. Spaces, commas, semicolons, quotes and
/// the dashes of <c>1-2</c> or <c>1 -- 2</c> separate fields. Comments, code fences and empty records are passed over.
/// </remarks>
internal sealed class FieldScanner(InputText input)
{
    // Further fields are counted but not kept, so that a long line takes little memory. A row of a matrix fits, with its label.
    public const int KeptFields = GraphFile.MaxVertices + 1;

    // A decimal holds this many digits without rounding.
    private const int MostDecimalDigits = 28;

    private readonly string _text = input.Text;
    private readonly List<(int Start, int End)> _fields = [];
    private int _position;
    private int _lineEnd = -1;
    private bool _commaSeparates;

    public int Count { get; private set; }

    /// <summary>Whether an empty cell comes before the first field, as in the header of a table with an index column.</summary>
    public bool StartsWithEmptyCell { get; private set; }

    /// <summary>Whether the first two fields are numbers, or the only one is. That tells a record of data from a title.</summary>
    public bool StartsWithNumbers => IsNumeric(0) && (Count == 1 || IsNumeric(1));

    /// <summary>A field, or nothing beyond the last.</summary>
    public ReadOnlySpan<char> this[int field] => field < _fields.Count ? _text.AsSpan(_fields[field].Start.._fields[field].End) : [];

    /// <summary>Where a field starts; beyond the last, where that ends.</summary>
    public int Offset(int field)
    {
        if (field < _fields.Count)
        {
            return _fields[field].Start;
        }

        return Count == 0 ? _text.Length : _fields[^1].End;
    }

    /// <summary>Moves to the first record that starts with numbers. False if there is none.</summary>
    public bool SkipTitles()
    {
        while (NextRecord())
        {
            if (StartsWithNumbers)
            {
                return true;
            }
        }

        return false;
    }

    public bool NextRecord()
    {
        Count = 0;
        _fields.Clear();
        while (Count == 0 && _position < _text.Length)
        {
            if (_position > _lineEnd)
            {
                StartLine();
            }

            ReadRecord();
        }

        return Count > 0;
    }

    /// <summary>Another scanner, which starts with the record that this one would read next.</summary>
    public FieldScanner LookAhead() => new(input) { _position = _position, _lineEnd = _lineEnd, _commaSeparates = _commaSeparates };

    public void SkipLine() => _position = _lineEnd + 1;

    public bool Is(int field, string word) => this[field].Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a field is a number of any kind, fit for a vertex or not.</summary>
    public bool IsNumeric(int field) =>
        this[field].TrimStart("+-.") is [>= '0' and <= '9', ..] rest && rest.TrimStart("0123456789.,eE+-").IsEmpty;

    /// <summary>Reads a whole number that is not negative, also as <c>7.0</c> or <c>7.000000e+00</c>.</summary>
    public long WholeNumber(int field, string expected)
    {
        ReadOnlySpan<char> digits = this[field];
        if (long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out long number))
        {
            return number;
        }

        return IsWholeDecimal(digits, out number) ? number : throw Error(field, expected);
    }

    /// <summary>Reads a vertex of a format that numbers them from 1, and gives its number from 0.</summary>
    public int VertexFromOne(int field, int vertexCount)
    {
        long label = WholeNumber(field, "a vertex");
        if (label < 1 || label > vertexCount)
        {
            string? advice = label == 0 ? "This format numbers vertices from 1." : null;
            throw Error(field, $"a vertex from 1 to {vertexCount}", advice: advice);
        }

        return (int)label - 1;
    }

    public InputFormatException Error(int field, string expected, string? found = null, string? advice = null)
    {
        if (field >= Count)
        {
            found ??= "nothing more";
        }

        return input.Error(Offset(field), expected, found, advice);
    }

    private static bool IsWholeDecimal(ReadOnlySpan<char> digits, out long number)
    {
        number = 0;

        // In many countries 1.000 is a thousand.
        if (digits is [.., '.', _, _, _] || digits.Length > MostDecimalDigits)
        {
            return false;
        }

        if (!decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
        {
            return false;
        }

        // A tiny number such as 1e-99 is parsed as 0, so a zero must also be written as one.
        bool isPositiveOrPlainZero = value > 0 || !digits.TrimStart("0.").ContainsAnyExcept("e+0");
        if (!isPositiveOrPlainZero || !decimal.IsInteger(value) || value > long.MaxValue)
        {
            return false;
        }

        number = (long)value;
        return true;
    }

    private void StartLine()
    {
        ReadOnlySpan<char> line = _text.AsSpan(_position);
        int length = line.IndexOf('\n');
        if (length >= 0)
        {
            line = line[..length];
        }

        _lineEnd = _position + line.Length;
        StartsWithEmptyCell = line is [',' or ';' or '\t', ..] or ['"', '"', ..];

        // Between semicolons, a comma is a decimal comma.
        _commaSeparates = !line.TrimEnd("; \t").Contains(';') || line.ContainsAny("([{");
    }

    private void ReadRecord()
    {
        while (_position < _lineEnd)
        {
            ReadOnlySpan<char> rest = _text.AsSpan(_position, _lineEnd - _position);

            // NetworkX writes the attributes of an edge after it, as in {'weight': 3}.
            if (IsComment(rest) || (Count > 0 && rest is ['{', '\'', ..]))
            {
                break;
            }

            if (IsBracket(rest[0]))
            {
                _position++;
                return;
            }

            int length = SeparatorLength(rest);
            if (length > 0)
            {
                _position += length;
            }
            else
            {
                ReadField();
            }
        }

        SkipLine();
    }

    private void ReadField()
    {
        int start = _position;
        _position++;
        while (_position < _lineEnd && !EndsField(_text[_position], _text[_position - 1]))
        {
            _position++;
        }

        if (Count < KeptFields)
        {
            _fields.Add((start, _position));
        }

        Count++;
    }

    private bool EndsField(char next, char previous) =>
        !char.IsAsciiDigit(next)
        && (IsBlank(next) || IsBracket(next) || next == '#' || (next is '-' or '<' && char.IsAsciiDigit(previous)));

    private int SeparatorLength(ReadOnlySpan<char> rest) => rest switch
    {
        _ when IsBlank(rest[0]) => 1,
        _ when Count == 0 => 0,
        ['<', '-', '>', ..] => 3,
        ['-', '-' or '>', ..] => 2,
        ['-', ' ', ..] => 1,
        ['-', ..] when _fields[^1].End == _position => 1,
        _ => 0,
    };

    private bool IsBlank(char character) => character is ' ' or '\t' or ';' or '"' or '\'' or '|' || (character == ',' && _commaSeparates);

    // A spreadsheet's error value looks like a comment, but stands where a vertex should.
    private static bool IsComment(ReadOnlySpan<char> rest) =>
        rest is ['%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] || (rest[0] == '#' && !IsErrorValue(rest[1..]));

    private static bool IsErrorValue(ReadOnlySpan<char> name) =>
        name.StartsWith("N/A") || (name is [>= 'A' and <= 'Z', ..] && name.TrimStart("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") is ['!' or '?', ..]);

    private static bool IsBracket(char character) => character is '(' or ')' or '[' or ']' or '{' or '}';
}
