using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Triangulations as sets of simplices, and their classes by the definition.</summary>
internal static class PlainTriangulations
{
    public static int[][] Simplices(this Triangulation triangulation) =>
        [.. Enumerable.Range(0, triangulation.Count).Select(index => triangulation[index].ToArray())];

    public static Triangulation Image(this Triangulation triangulation, Permutation symmetry) =>
        Triangulation.FromSimplices(triangulation.Simplices().Select(simplex => PlainOrbits.Image(symmetry, simplex)));

    public static string Line(Orbit<Triangulation> orbit) => $"{orbit.Representative} x{orbit.Size}";

    /// <summary>The classes in lex order. It fails the test if the group does not keep the list.</summary>
    public static string[] Classes(IEnumerable<Triangulation> triangulations, PermutationGroup group)
    {
        Triangulation[] all = [.. triangulations.OrderBy(triangulation => triangulation.Labels.ToArray(), PlainOrbits.LexOrder)];
        Permutation[] symmetries = [.. group.Elements()];
        var seen = new HashSet<Triangulation>();
        string[] lines = [.. all.Where(one => !seen.Contains(one)).Select(one => Line(new(one, symmetries.Count(symmetry => seen.Add(one.Image(symmetry))))))];
        Assert.That(seen, Has.Count.EqualTo(all.Length), "The group must map results to results.");
        return lines;
    }
}
