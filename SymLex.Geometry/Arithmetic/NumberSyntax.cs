using System.Globalization;
using System.Numerics;

namespace SymLex.Geometry;

/// <summary>The one grammar of numbers: integers, decimals with exponents, and fractions of these.</summary>
internal static class NumberSyntax
{
    public const int MaxDigits = 10_000;
    public const int MaxExponent = 1_000;

    /// <summary>What <see cref="Read"/> answers for text that does not have the form of a number at all.</summary>
    public const string ANumber = "a number";

    // Every number of so many digits fits in a long.
    private const int DigitsInLong = 18;
    private const string Zeros = "000000000000000000";

    /// <summary>Returns null on success, and otherwise what was expected.</summary>
    public static string? Read(ReadOnlySpan<char> text, char decimalMark, out Rational value)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
        {
            return ReadDecimal(text, decimalMark, out value);
        }

        // Julia writes 1//2.
        ReadOnlySpan<char> below = text[(slash + 1)..];
        if (below.StartsWith('/'))
        {
            below = below[1..];
        }

        return ReadFraction(text[..slash].TrimEnd(), below.TrimStart(), decimalMark, out value);
    }

    private static string? ReadFraction(ReadOnlySpan<char> above, ReadOnlySpan<char> below, char decimalMark, out Rational value)
    {
        value = default;
        if (ReadDecimal(above, decimalMark, out Rational numerator) is { } expectedAbove)
        {
            return expectedAbove;
        }

        if (ReadDecimal(below, decimalMark, out Rational denominator) is { } expectedBelow)
        {
            return expectedBelow;
        }

        if (denominator.Sign == 0)
        {
            return "a denominator other than zero";
        }

        value = numerator / denominator;
        return null;
    }

    private static string? ReadDecimal(ReadOnlySpan<char> text, char decimalMark, out Rational value)
    {
        value = default;
        int sign = TakeSign(ref text);
        ReadOnlySpan<char> whole = TakeDigits(ref text);
        ReadOnlySpan<char> fraction = [];
        if (text.StartsWith(decimalMark))
        {
            text = text[1..];
            fraction = TakeDigits(ref text);
        }

        if (whole.Length + fraction.Length == 0 || !TryReadExponent(text, out int exponent))
        {
            return ANumber;
        }

        if (whole.Length + fraction.Length > MaxDigits)
        {
            return "a number of at most 10,000 digits";
        }

        if (Math.Abs(exponent) > MaxExponent)
        {
            return "an exponent between -1,000 and 1,000";
        }

        BigInteger digits = ToInteger(sign, whole, fraction);
        exponent -= fraction.Length;
        value = exponent switch
        {
            0 => digits,
            > 0 => digits * PowerOfTen(exponent),
            _ => new Rational(digits, PowerOfTen(-exponent)),
        };
        return null;
    }

    private static bool TryReadExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        if (text.IsEmpty)
        {
            return true;
        }

        int markerLength = text switch
        {
            ['e' or 'E', ..] => 1,
            ['*', '^', ..] => 2, // Mathematica writes 1.5*^-3.
            _ => 0,
        };
        text = text[markerLength..];
        int sign = TakeSign(ref text);
        ReadOnlySpan<char> digits = TakeDigits(ref text);
        foreach (char digit in digits)
        {
            // Stopping just past the limit avoids an overflow.
            exponent = Math.Min((10 * exponent) + (digit - '0'), MaxExponent + 1);
        }

        exponent *= sign;
        return markerLength > 0 && !digits.IsEmpty && text.IsEmpty;
    }

    private static int TakeSign(ref ReadOnlySpan<char> text)
    {
        int sign = text.StartsWith('-') ? -1 : 1;
        if (sign < 0 || text.StartsWith('+'))
        {
            text = text[1..];
        }

        return sign;
    }

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && char.IsAsciiDigit(text[length]))
        {
            length++;
        }

        ReadOnlySpan<char> digits = text[..length];
        text = text[length..];
        return digits;
    }

    private static BigInteger ToInteger(int sign, ReadOnlySpan<char> whole, ReadOnlySpan<char> fraction)
    {
        if (whole.Length + fraction.Length <= DigitsInLong)
        {
            return sign * Append(Append(0, whole), fraction);
        }

        return sign * BigInteger.Parse(string.Concat(whole, fraction), NumberStyles.None, CultureInfo.InvariantCulture);
    }

    private static long Append(long value, ReadOnlySpan<char> digits)
    {
        foreach (char digit in digits)
        {
            value = (10 * value) + (digit - '0');
        }

        return value;
    }

    private static BigInteger PowerOfTen(int exponent) =>
        exponent <= DigitsInLong ? Append(1, Zeros.AsSpan(0, exponent)) : BigInteger.Pow(10, exponent);
}
