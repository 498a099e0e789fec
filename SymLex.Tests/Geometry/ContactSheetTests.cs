using System.Numerics;
using System.Xml.Linq;
using SymLex.Geometry;

namespace SymLex.Tests;

public class ContactSheetTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Test]
    [SetCulture("de-DE")]
    public void EachClassIsDrawnWithItsSizeAndItsUnusedPoints()
    {
        BigInteger huge = BigInteger.Pow(10, 400);
        var points = PointConfiguration.FromPoints<BigInteger>([[0, 0], [4 * huge, 0], [0, 4 * huge], [huge, huge]]);
        XElement image = XElement.Parse(new ContactSheet(points).Draw([new(new Triangulation(3, [0, 1, 2]), 1200)]));
        Assert.That(image.Descendants(Svg + "path").Single().Attribute("d")!.Value, Is.EqualTo("M16 120L120 120L16 16Z"));
        Assert.That(image.Descendants(Svg + "text").Last().Value, Is.EqualTo("orbit of 1,200"));
        XElement unused = image.Descendants(Svg + "circle").Single(circle => circle.Attribute("fill") is not null);
        Assert.That(unused.Attribute("cx")!.Value, Is.EqualTo("42"));
    }

    [Test]
    public void BarycentricCoordinatesGiveAnEquilateralTriangle() =>
        Assert.That(
            new ContactSheet(Catalog.Dilated(1, 2)).Draw([new(new Triangulation(3, [0, 1, 2]), 1)]),
            Does.Contain("M16 106.1L120 106.1L68 16Z"));

    [Test]
    public void OnlyPlanarPointsAreDrawn([Values("cube:3", "cube:1", "icosahedron")] string name) =>
        Assert.That(() => new ContactSheet(Catalog.Find(name)!), Throws.ArgumentException);
}
