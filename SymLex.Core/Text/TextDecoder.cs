using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace SymLex;

/// <summary>Turns bytes, as editors and spreadsheets save them, into plain text.</summary>
internal static class TextDecoder
{
    // The byte-order mark, which also stands for every other character that is to be left out.
    private const char Dropped = '\uFEFF';

    // How much of the start is searched for signs of UTF-16.
    private const int SampleBytes = 256;

    public static string Decode(ReadOnlySpan<byte> bytes) => DetectEncoding(bytes).GetString(bytes);

    /// <summary>Gives line ends, typographic marks and full-width characters their plain forms, and drops invisible ones.</summary>
    public static string Normalize(string text)
    {
        if (Ascii.IsValid(text) && !text.AsSpan().ContainsAny('\r', '\f', '\x1A'))
        {
            return text;
        }

        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            length += Plain(text, i) == Dropped ? 0 : 1;
        }

        return string.Create(length, text, static (result, text) =>
        {
            int next = 0;
            for (int i = 0; i < text.Length; i++)
            {
                char character = Plain(text, i);
                if (character != Dropped)
                {
                    result[next] = character;
                    next++;
                }
            }
        });
    }

    private static Encoding DetectEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when IsMostlyZero(bytes, first: 1) => Encoding.Unicode,
        _ when IsMostlyZero(bytes, first: 0) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => Windows1252(),
    };

    // In a method of its own, so that the assembly of code pages is loaded only when it is needed.
    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-16 without a byte-order mark shows itself by the zero half of each ASCII character.
    private static bool IsMostlyZero(ReadOnlySpan<byte> bytes, int first)
    {
        int length = Math.Min(bytes.Length, SampleBytes);
        int zeros = 0;
        for (int i = first; i < length; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        // Half of the bytes were looked at, and more than half of those must be zero.
        return 4 * zeros > length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char Plain(string text, int index) => text[index] is (>= ' ' and <= '~') or '\n' ? text[index] : Replace(text, index);

    private static char Replace(string text, int index) => text[index] switch
    {
        '\r' when index + 1 < text.Length && text[index + 1] == '\n' => Dropped,
        '\r' or '\f' or '\u0085' or '\u2028' or '\u2029' => '\n',

        // The end-of-file mark of DOS, and marks without width.
        '\x1A' or '\u200B' or '\u200E' or '\u200F' or '\u2060' => Dropped,

        // Typographic spaces, dashes and quotes, and the fraction slash.
        '\u00A0' or (>= '\u2000' and <= '\u200A') or '\u202F' or '\u3000' => ' ',
        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
        '\u2018' or '\u2019' => '\'',
        '\u201C' or '\u201D' or '\u201E' => '"',
        '\u2044' => '/',

        // The full-width forms of '!' to '~'.
        >= '\uFF01' and <= '\uFF5E' and var wide => (char)(wide - '\uFF01' + '!'),
        var other => other,
    };
}
