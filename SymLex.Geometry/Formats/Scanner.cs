using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>A position in bracketed text. Space and comments are skipped before every token.</summary>
internal sealed class Scanner(Reading reading)
{
    /// <summary>What <see cref="Peek"/> gives at the end; input never holds it.</summary>
    public const char End = '\0';

    private readonly string _text = reading.Text;

    public Reading Reading => reading;

    public int Position { get; set; }

    public ReadOnlySpan<char> Rest => _text.AsSpan(Position);

    public static bool IsOpening(char character) => character is '[' or '{' or '(';

    public static bool IsClosing(char character) => character is ']' or '}' or ')';

    public static bool IsQuote(char character) => character is '"' or '\'';

    public static char ClosingOf(char opening) => opening switch { '[' => ']', '{' => '}', _ => ')' };

    /// <summary>Moves to the next token and gives its first character.</summary>
    public char Peek()
    {
        while (Position < _text.Length)
        {
            char character = _text[Position];
            if (character is ' ' or '\n' or '\t')
            {
                Position++;
            }
            else if (character is not ('#' or '%' or '/' or '(' or '`') || !TrySkipComment())
            {
                return character;
            }
        }

        return End;
    }

    /// <summary>The first character of the token after the next one. The next one must be a single character.</summary>
    public char PeekSecond()
    {
        if (Peek() == End)
        {
            return End;
        }

        int start = Position;
        Position++;
        char second = Peek();
        Position = start;
        return second;
    }

    /// <summary>Whether a JSON object or a Python dictionary comes next: a brace, and then a name in quotes.</summary>
    public bool IsObjectNext() => Peek() == '{' && IsQuote(PeekSecond());

    /// <summary>Moves to the next token and gives its offset.</summary>
    public int NextOffset()
    {
        Peek();
        return Position;
    }

    /// <summary>Whether a line ends between an earlier offset and the next token.</summary>
    public bool IsOnLaterLine(int offset) => _text.AsSpan(offset, NextOffset() - offset).Contains('\n');

    public bool TryTake(char token)
    {
        if (Peek() != token)
        {
            return false;
        }

        Position++;
        return true;
    }

    public bool TryTake(string token)
    {
        if (!_text.AsSpan(NextOffset()).StartsWith(token, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        Position += token.Length;
        return true;
    }

    public void Take(char token)
    {
        if (!TryTake(token))
        {
            throw Error($"'{token}'");
        }
    }

    /// <summary>Takes an opening bracket of any shape, and gives the bracket that will close it.</summary>
    public char TakeOpening(string expected)
    {
        char opening = Peek();
        if (!IsOpening(opening))
        {
            throw Error(expected);
        }

        Position++;
        return ClosingOf(opening);
    }

    /// <summary>Takes letters, digits, dots and underscores, if a letter comes first.</summary>
    public ReadOnlySpan<char> TakeName()
    {
        int start = NextOffset();
        while (Position < _text.Length && IsPartOfName(_text[Position], isFirst: Position == start))
        {
            Position++;
        }

        return _text.AsSpan(start, Position - start);
    }

    /// <summary>Takes everything up to the next space or punctuation, and gives its offset.</summary>
    public int TakeWord()
    {
        int start = NextOffset();
        while (Position < _text.Length && Rest is not ['/', '*', ..] && !EndsWord(_text[Position]))
        {
            Position++;
        }

        return start;
    }

    /// <summary>Takes digits. Numbers too large for an int give its largest value.</summary>
    public int TakeInteger(string expected)
    {
        if (!char.IsAsciiDigit(Peek()))
        {
            throw Error(expected);
        }

        long value = 0;
        while (Position < _text.Length && char.IsAsciiDigit(_text[Position]))
        {
            value = Math.Min((10 * value) + (_text[Position] - '0'), int.MaxValue);
            Position++;
        }

        return (int)value;
    }

    /// <summary>Whether a word of letters follows on the same line.</summary>
    public bool IsWordNextOnLine() => Rest.TrimStart(" \t") is [var next, ..] && char.IsLetter(next);

    public void SkipLine() => SkipPast("\n");

    /// <summary>Moves past some text. If that never comes, it moves to the end and returns false.</summary>
    public bool SkipPast(string end)
    {
        int index = Rest.IndexOf(end);
        Position = index < 0 ? _text.Length : Position + index + end.Length;
        return index >= 0;
    }

    public void SkipPunctuation()
    {
        while (Peek() is ',' or ';')
        {
            Position++;
        }
    }

    public void ExpectEnd(string expected)
    {
        SkipPunctuation();
        if (Peek() != End)
        {
            throw Error(expected);
        }
    }

    /// <summary>The error for the next token.</summary>
    public InputFormatException Error(string expected, string? found = null, string? advice = null) =>
        reading.Input.Error(NextOffset(), expected, found, advice);

    private static bool IsPartOfName(char character, bool isFirst) =>
        char.IsLetter(character) || (!isFirst && character is '.' or '_' or (>= '0' and <= '9'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool EndsWord(char character) =>
        character is ' ' or '\n' or '\t' or ',' or ';' or '#' or '"' or '\'' or '`' or '[' or ']' or '{' or '}' or '(' or ')';

    // The comments of shells, TeX, C and Mathematica, and Markdown's fences.
    private bool TrySkipComment()
    {
        string? end = Rest switch
        {
            ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => "\n",
            ['/', '*', ..] => "*/",
            ['(', '*', ..] => "*)",
            _ => null,
        };
        if (end is null)
        {
            return false;
        }

        int start = Position;
        bool isClosed = SkipPast(end);
        if (!isClosed && end != "\n")
        {
            throw reading.Input.Error(start, $"'{end}' to close this comment", "the end of the input");
        }

        return true;
    }
}
