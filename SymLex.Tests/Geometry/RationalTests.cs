using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Tests;

public class RationalTests
{
    [TestCase("-3", "-3")]
    [TestCase("+6/8", "3/4")]
    [TestCase("6/-8", "-3/4")]
    [TestCase("0.1", "1/10")]
    [TestCase(".5", "1/2")]
    [TestCase("2.", "2")]
    [TestCase("-1.25E+2", "-125")]
    [TestCase("1.5*^-3", "3/2000")]
    [TestCase("1//2", "1/2")]
    [TestCase("-0.0", "0")]
    [TestCase("12345678901234567890123.5", "24691357802469135780247/2")]
    public void NumbersAreReadExactly(string text, string expected) => Assert.That(Rational.Parse(text).ToString(), Is.EqualTo(expected));

    [Test]
    public void OtherTextIsRefused(
        [Values("", "-", ".", "1e", "e5", "1/0", "1/2/3", "1,5", "1 2", "NaN", "0x10", "1e1001", "1e99999999999")] string text)
    {
        Assert.That(Rational.TryParse(text, out _), Is.False);
        Assert.That(() => Rational.Parse(text), Throws.TypeOf<FormatException>());
    }

    [Test]
    public void TheDefaultValueIsZero() => Assert.That(default(Rational) + new Rational(1, 2), Is.EqualTo((Rational)0.5m));

    [Test]
    public void HugeTermsConvertToADouble() =>
        Assert.That((double)new Rational((3 * BigInteger.Pow(10, 400)) + 1, -4 * BigInteger.Pow(10, 400)), Is.EqualTo(-0.75));

    [Test]
    public void ArithmeticIsThatOfAnOrderedField() => Seeded.Check(200, random =>
    {
        Rational Next() => new(random.NextInt64() - random.NextInt64(), random.Next(1, 1000) * ((2 * random.Next(2)) - 1));
        (Rational a, Rational b, Rational c) = (Next(), Next(), Next());
        Assert.That((a + b) * c, Is.EqualTo((a * c) - (-b * c)));
        Assert.That(a / b * b, Is.EqualTo(a));
        Assert.That(a < b, Is.EqualTo((b - a).Sign > 0));
        Assert.That(Rational.Parse(a.ToString()), Is.EqualTo(a));
    });
}
