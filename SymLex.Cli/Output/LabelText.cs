using System.Globalization;
using System.Runtime.CompilerServices;

namespace SymLex.Cli;

/// <summary>Writes labels between brackets, with commas between them. A long listing spends its time here.</summary>
internal static class LabelText
{
    // Ten digits and a comma for each label, and the two brackets.
    public static int MaxLength(int labelCount) => (11 * labelCount) + 2;

    /// <returns>The number of bytes written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(Span<byte> bytes, char opening, ReadOnlySpan<int> labels, char closing)
    {
        bytes[0] = (byte)opening;
        int end = 1;
        foreach (int label in labels)
        {
            end = WriteDigits(bytes, end, (uint)label);
            bytes[end] = (byte)',';
            end++;
        }

        // The closing bracket takes the place of the last comma.
        end -= labels.IsEmpty ? 0 : 1;
        bytes[end] = (byte)closing;
        return end + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(Span<byte> bytes, int end, uint number)
    {
        if (number >= 100)
        {
            number.TryFormat(bytes[end..], out int written, provider: CultureInfo.InvariantCulture);
            return end + written;
        }

        // Branch-free, since the number of digits is unpredictable: a leading zero is written over.
        bytes[end] = (byte)('0' + (number / 10));
        end += number >= 10 ? 1 : 0;
        bytes[end] = (byte)('0' + (number % 10));
        return end + 1;
    }
}
