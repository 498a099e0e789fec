using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace SymLex.Cli;

/// <summary>Collects lines as bytes, with no string for each. What is appended as text must be ASCII.</summary>
internal sealed class LineBuffer : IBufferWriter<byte>
{
    private const int MaxIntDigits = 10;

    private byte[] _bytes = new byte[4096];

    public int Length { get; private set; }

    public void Append(char character)
    {
        byte[] bytes = Reserve(1);
        int end = Length;
        bytes[end] = (byte)character;
        Length = end + 1;
    }

    public void Append(string text) => Length += Encoding.ASCII.GetBytes(text, Reserve(text.Length).AsSpan(Length));

    public void Append(LineBuffer other)
    {
        other._bytes.AsSpan(0, other.Length).CopyTo(Reserve(other.Length).AsSpan(Length));
        Length += other.Length;
    }

    /// <summary>Keeps the first so many bytes.</summary>
    public void Truncate(int length) => Length = length;

    public void Append(BigInteger number)
    {
        // Most numbers fit in an int, and then need no string.
        if (number.Sign >= 0 && number <= int.MaxValue)
        {
            ((int)number).TryFormat(GetSpan(MaxIntDigits), out int written, provider: CultureInfo.InvariantCulture);
            Length += written;
        }
        else
        {
            Append(number.ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Appends labels between brackets, with commas between them.</summary>
    public void Append(char opening, ReadOnlySpan<int> labels, char closing) =>
        Advance(LabelText.Write(GetSpan(LabelText.MaxLength(labels.Length)), opening, labels, closing));

    public void Advance(int count) => Length += count;

    public Memory<byte> GetMemory(int sizeHint) => Reserve(Math.Max(1, sizeHint)).AsMemory(Length);

    public Span<byte> GetSpan(int sizeHint) => Reserve(Math.Max(1, sizeHint)).AsSpan(Length);

    /// <summary>Writes what has been collected, and forgets it even if that fails.</summary>
    public void MoveTo(Stream stream)
    {
        int length = Length;
        Length = 0;
        stream.Write(_bytes.AsSpan(0, length));
    }

    public override string ToString() => Encoding.UTF8.GetString(_bytes, 0, Length);

    private byte[] Reserve(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Array.Resize(ref _bytes, 2 * (Length + count));
        }

        return _bytes;
    }
}
