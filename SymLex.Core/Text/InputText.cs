using System.Buffers.Text;

namespace SymLex;

/// <summary>The decoded text of an input and its name: what every reader starts from.</summary>
/// <remarks>
/// UTF-8, UTF-16 and UTF-32 are recognised, and anything else is read as Windows-1252, which keeps the digits and
/// punctuation of every legacy code page. All line ends become <c>\n</c>; typographic spaces, quotes, minus signs and
/// full-width characters become their ASCII forms. The culture of the machine plays no part.
/// </remarks>
public sealed class InputText
{
    private const int MaxBytes = 64 << 20;

    // A message quotes at most this many characters of a word.
    private const int MaxQuoted = 30;

    // The buffer starts at this size, and grows by this factor whenever it is full and cannot be cut.
    private const int BlockBytes = 64 << 10;
    private const int Growth = 4;

    private readonly int _linesBefore;

    private InputText(string name, string text, int linesBefore = 0)
    {
        Name = name;
        _linesBefore = linesBefore;
        Text = TextDecoder.Normalize(text);
        int offset = Text.IndexOf('\0');
        if (offset >= 0)
        {
            throw Error(offset, "text", "binary data", "Unpack a compressed file, and save a workbook as CSV.");
        }
    }

    /// <summary>The name that messages give the input.</summary>
    public string Name { get; }

    /// <summary>The text, decoded and normalised.</summary>
    public string Text { get; }

    /// <summary>Reads a file of at most 64 MiB.</summary>
    /// <exception cref="InputFormatException">The file is too large, or is not text.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public static InputText FromFile(string path)
    {
        // A spreadsheet keeps its file open for writing.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        return FromStream(stream, path);
    }

    /// <summary>Reads at most 64 MiB up to the end of a stream, and leaves it open.</summary>
    /// <exception cref="InputFormatException">There is too much, or it is not text.</exception>
    public static InputText FromStream(Stream stream, string name = "input") => InBlocks(stream, name, startsItem: null).Single();

    /// <summary>
    /// Lazily reads a stream of many items in blocks of whole ones, so that only a block is held to 64 MiB. It leaves the stream open.
    /// </summary>
    /// <param name="stream">The input.</param>
    /// <param name="name">What messages call it. Their line numbers are those of the whole stream.</param>
    /// <param name="startsItem">
    /// Whether a line starts an item. Each block holds such a line, and ends before another. Null for a single block.
    /// </param>
    /// <exception cref="InputFormatException">A block is too large, or is not text.</exception>
    internal static IEnumerable<InputText> InBlocks(Stream stream, string name, Func<ReadOnlySpan<byte>, bool>? startsItem)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return ReadBlocks(stream, name, startsItem);
    }

    /// <summary>Takes text that is already decoded.</summary>
    /// <exception cref="InputFormatException">It is too long, or is not text.</exception>
    public static InputText FromString(string text, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        ThrowIfTooLarge(text.Length, name);
        return new InputText(name, text);
    }

    /// <summary>The line and column, both from 1, of an offset into <see cref="Text"/>. Takes time in proportion to the offset.</summary>
    public (int Line, int Column) Locate(int offset)
    {
        ReadOnlySpan<char> before = Text.AsSpan(0, offset);
        return (_linesBefore + before.Count('\n') + 1, offset - before.LastIndexOf('\n'));
    }

    /// <summary>Makes the exception for a fault at an offset into <see cref="Text"/>.</summary>
    /// <param name="offset">Where the fault is; the length of the text for its end.</param>
    /// <param name="expected">A noun phrase, such as "a number".</param>
    /// <param name="found">A noun phrase for what stands there; by default, the word at the offset is quoted.</param>
    /// <param name="advice">Whole sentences on how to settle it.</param>
    public InputFormatException Error(int offset, string expected, string? found = null, string? advice = null)
    {
        (int line, int column) = Locate(offset);
        return new InputFormatException(Name, line, column, expected, Printable(found ?? WordAt(offset)), advice);
    }

    private static IEnumerable<InputText> ReadBlocks(Stream stream, string name, Func<ReadOnlySpan<byte>, bool>? startsItem)
    {
        byte[] bytes = new byte[BlockBytes];
        int length = Fill(bytes, kept: 0, stream);
        int lines = 0;
        while (length == bytes.Length)
        {
            ThrowIfBinaryDimacs(bytes, name);
            ThrowIfTooLarge(length, name);
            int cut = startsItem is null ? 0 : LastOfSeveralItems(bytes, startsItem);
            if (cut > 0)
            {
                var block = new InputText(name, TextDecoder.Decode(bytes.AsSpan(0, cut)), lines);
                yield return block;
                lines += block.Text.AsSpan().Count('\n');
                bytes.AsSpan(cut).CopyTo(bytes);
                length -= cut;
            }
            else
            {
                // One byte beyond the limit shows that the input is too large.
                Array.Resize(ref bytes, length < MaxBytes / Growth ? Growth * length : MaxBytes + 1);
            }

            length = Fill(bytes, kept: length, stream);
        }

        ThrowIfBinaryDimacs(bytes.AsSpan(0, length), name);
        yield return new InputText(name, TextDecoder.Decode(bytes.AsSpan(0, length)), lines);
    }

    /// <summary>Reads until the buffer is full or the stream ends. Returns how many bytes it then holds.</summary>
    private static int Fill(byte[] buffer, int kept, Stream stream) =>
        kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);

    /// <summary>Where the last whole line that starts an item is, unless it is the only one; else 0.</summary>
    private static int LastOfSeveralItems(ReadOnlySpan<byte> bytes, Func<ReadOnlySpan<byte>, bool> startsItem)
    {
        int last = 0;
        int end = bytes.LastIndexOf((byte)'\n');
        while (end >= 0)
        {
            int start = bytes[..end].LastIndexOf((byte)'\n') + 1;
            if (startsItem(bytes[start..end]))
            {
                if (last > 0)
                {
                    return last;
                }

                last = start;
            }

            end = start - 1;
        }

        return 0;
    }

    /// <summary>Such a file has the length of its preamble on the first line, then that preamble, and then a matrix of bits.</summary>
    private static void ThrowIfBinaryDimacs(ReadOnlySpan<byte> bytes, string name)
    {
        if (!Utf8Parser.TryParse(bytes, out int length, out int digits) || length <= 0 || length >= bytes.Length - digits)
        {
            return;
        }

        var preamble = bytes.Slice(digits, length + 1);
        if (preamble is [(byte)'\n', (byte)'c' or (byte)'p', ..] && preamble.IndexOf("\np "u8) >= 0)
        {
            const string Advice = "Convert it to the text format, as with bin2asc from the DIMACS challenge.";
            throw new InputFormatException(name, 1, 1, "text", "a graph in binary DIMACS", Advice);
        }
    }

    private static void ThrowIfTooLarge(long length, string name)
    {
        if (length > MaxBytes)
        {
            throw new InputFormatException(name, 1, 1, "at most 64 MiB of input", "more");
        }
    }

    /// <summary>Control characters from a damaged file must not reach a terminal.</summary>
    internal static string Printable(string text) => string.Concat(text.Select(character => char.IsControl(character) ? '?' : character));

    private string WordAt(int offset)
    {
        ReadOnlySpan<char> rest = Text.AsSpan(offset, Math.Min(MaxQuoted + 1, Text.Length - offset));
        if (rest.IsEmpty)
        {
            return "the end of the input";
        }

        if (rest[0] == '\n')
        {
            return "the end of the line";
        }

        int length = 0;
        while (length < rest.Length && !" \t\n,;[]{}()".Contains(rest[length]))
        {
            length++;
        }

        return length > MaxQuoted ? $"'{rest[..MaxQuoted]}...'" : $"'{rest[..Math.Max(length, 1)]}'";
    }
}
