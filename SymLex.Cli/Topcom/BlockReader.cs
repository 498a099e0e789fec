using System.Text;

namespace SymLex.Cli;

/// <summary>
/// Cuts TOPCOM's input into its blocks without parsing them. It reads no further than the first character that
/// cannot begin the next block, because Sage sends such a character and then keeps the stream open.
/// </summary>
internal sealed class BlockReader(TextReader reader)
{
    private const int End = -1;

    // TextReader.Peek may report the end of a pipe that is merely empty, so the look-ahead is kept here.
    private int? _next;

    /// <summary>The next list in these brackets with the white space before it, or null if something else comes next.</summary>
    public string? ReadList(char opening)
    {
        StringBuilder text = ReadWhile(char.IsWhiteSpace);
        if (Peek() != opening)
        {
            return null;
        }

        // A stray letter ends an unfinished list, for the parser to complain about. An "e" may belong to a number.
        int depth = 0;
        while (Peek() != End)
        {
            char character = Take(text);
            depth += character switch
            {
                '[' or '{' => 1,
                ']' or '}' => -1,
                _ => 0,
            };
            bool isStrayLetter = char.IsAsciiLetter(character) && character is not ('e' or 'E');
            if (depth == 0 || isStrayLetter)
            {
                break;
            }
        }

        return text.ToString();
    }

    /// <summary>The header and signs of a chirotope, or null if something else comes next.</summary>
    public string? ReadChirotope()
    {
        StringBuilder text = ReadWhile(char.IsWhiteSpace);
        if (Peek() is not (>= '0' and <= '9'))
        {
            return null;
        }

        return text.Append(ReadWhile(IsInChirotope)).ToString();

        static bool IsInChirotope(char character) =>
            char.IsAsciiDigit(character) || char.IsWhiteSpace(character) || character is ',' or ':' or '+' or '-';
    }

    /// <summary>What comes next, for a message.</summary>
    public string DescribeNext() => Peek() == End ? "the end of the input" : $"'{(char)Peek()}'";

    private int Peek() => _next ??= reader.Read();

    private char Take(StringBuilder text)
    {
        char character = (char)Peek();
        _next = null;
        text.Append(character);
        return character;
    }

    private StringBuilder ReadWhile(Func<char, bool> accepts)
    {
        var text = new StringBuilder();
        while (Peek() != End && accepts((char)Peek()))
        {
            Take(text);
        }

        return text;
    }
}
