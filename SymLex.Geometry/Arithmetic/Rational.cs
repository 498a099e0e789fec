using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;

namespace SymLex.Geometry;

/// <summary>An exact fraction of any size, kept in lowest terms. The default value is zero.</summary>
[JsonConverter(typeof(RationalConverter))]
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Stored less one, so that the default value is 0/1.
    private readonly BigInteger _denominatorLessOne;

    /// <summary>Creates the fraction and reduces it.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="denominator"/> is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException("The denominator of a fraction must not be zero.");
        }

        BigInteger divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
        if (denominator.Sign < 0)
        {
            divisor = -divisor;
        }

        Numerator = numerator / divisor;
        _denominatorLessOne = (denominator / divisor) - BigInteger.One;
    }

    private Rational(BigInteger integer) => Numerator = integer;

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => new(BigInteger.One);

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => _denominatorLessOne + BigInteger.One;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => _denominatorLessOne.IsZero;

    /// <summary>Converts an integer.</summary>
    public static implicit operator Rational(long value) => new(value);

    /// <summary>Converts an integer.</summary>
    public static implicit operator Rational(BigInteger value) => new(value);

    /// <summary>Converts a decimal exactly: <c>0.1m</c> is 1/10.</summary>
    public static explicit operator Rational(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Approximates the fraction, also when its numerator and denominator are too large for a double.</summary>
    public static explicit operator double(Rational value)
    {
        // The shift gives the integer quotient about so many bits, more than the 53 that a double keeps.
        const int QuotientBits = 64;
        int shift = (int)(QuotientBits + value.Denominator.GetBitLength() - value.Numerator.GetBitLength());
        return Math.ScaleB((double)((value.Numerator << shift) / value.Denominator), -shift);
    }

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational value) => new(-value.Numerator, value.Denominator);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational left, Rational right) =>
        new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational left, Rational right) =>
        new((left.Numerator * right.Denominator) - (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The product.</summary>
    public static Rational operator *(Rational left, Rational right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="right"/> is zero.</exception>
    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Whether the two are the same number.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the two are different numbers.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left is smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left is smaller or equal.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left is larger.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left is larger or equal.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>Reads <c>-3</c>, <c>3/4</c>, <c>0.75</c> or <c>7.5e-1</c> exactly, whatever the culture.</summary>
    /// <exception cref="FormatException">The text is no number, or has more than 10,000 digits or an exponent beyond ±1,000.</exception>
    public static Rational Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return NumberSyntax.Read(text.AsSpan().Trim(), '.', out Rational value) is { } expected
            ? throw new FormatException($"Expected {expected}, but found '{text}'.")
            : value;
    }

    /// <summary>Reads a number as <see cref="Parse"/> does, and tells whether it was one.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Rational value) =>
        NumberSyntax.Read(text.AsSpan().Trim(), '.', out value) is null;

    /// <inheritdoc/>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominatorLessOne == other._denominatorLessOne;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, _denominatorLessOne);

    /// <summary>Writes <c>-3</c> or <c>3/4</c>, whatever the culture.</summary>
    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : $"{Numerator.ToString(CultureInfo.InvariantCulture)}/{Denominator.ToString(CultureInfo.InvariantCulture)}";
}
