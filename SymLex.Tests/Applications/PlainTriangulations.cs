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
        List<string> lines = [];
        foreach (var one in all.Where(one => !seen.Contains(one)))
        {
            HashSet<Triangulation> images = [.. symmetries.Select(one.Image)];
            seen.UnionWith(images);
            lines.Add(Line(new(one, images.Count)));
        }

        Assert.That(seen, Has.Count.EqualTo(all.Length), "The group must map results to results.");
        return [.. lines];
    }
}
