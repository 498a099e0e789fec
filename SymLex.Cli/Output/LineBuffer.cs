using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace SymLex.Cli;

/// <summary>Collects lines of ASCII as bytes, with no string for each.</summary>
internal sealed class LineBuffer
{
    // Ten digits and a comma.
    private const int MaxLabelBytes = 11;

    private byte[] _bytes = new byte[4096];

    public int Length { get; private set; }

    public void Append(char character) => Reserve(1)[Length++] = (byte)character;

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
        if (number.Sign >= 0 && number <= int.MaxValue)
        {
            Length = WriteDigits(Reserve(MaxLabelBytes), Length, (uint)number);
        }
        else
        {
            Append(number.ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Appends labels between brackets, with commas between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(char opening, ReadOnlySpan<int> labels, char closing)
    {
        byte[] bytes = Reserve((labels.Length * MaxLabelBytes) + 2);
        int end = Length;
        bytes[end++] = (byte)opening;
        foreach (int label in labels)
        {
            end = WriteDigits(bytes, end, (uint)label);
            bytes[end++] = (byte)',';
        }

        end -= labels.IsEmpty ? 0 : 1;
        bytes[end] = (byte)closing;
        Length = end + 1;
    }

    /// <summary>Writes what has been collected, and forgets it even if that fails.</summary>
    public void MoveTo(Stream stream)
    {
        int length = Length;
        Length = 0;
        stream.Write(_bytes.AsSpan(0, length));
    }

    public override string ToString() => Encoding.ASCII.GetString(_bytes, 0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(byte[] bytes, int end, uint number)
    {
        if (number >= 100)
        {
            number.TryFormat(bytes.AsSpan(end), out int written, provider: CultureInfo.InvariantCulture);
            return end + written;
        }

        // Branch-free, since the number of digits is unpredictable: a leading zero is written over.
        bytes[end] = (byte)('0' + (number / 10));
        end += number >= 10 ? 1 : 0;
        bytes[end] = (byte)('0' + (number % 10));
        return end + 1;
    }

    private byte[] Reserve(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Array.Resize(ref _bytes, 2 * (Length + count));
        }

        return _bytes;
    }
}
