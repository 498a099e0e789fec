using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using SymLex.Testing;
using static SymLex.Tests.PlainGroups;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SymLex.Tests;

public class AutomorphismTests
{
    [Property(Replay = "5,7", MaxTest = 150)]
    public Property GraphsHaveTheAutomorphismsOfBruteForce() =>
        Prop.ForAll(Arbitraries.Graphs(7), Gen.Elements(0, 0, 0, 0, 0, -7).ArrayOf(7).ToArbitrary(), (graph, colors) =>
            graph.Automorphisms(colors.AsSpan(0, graph.VertexCount)).ConsistsOf(
                PermutationGroup.Symmetric(graph.VertexCount).Elements().Where(candidate =>
                    Enumerable.Range(0, graph.VertexCount).All(vertex => colors[vertex] == colors[candidate[vertex]])
                    && graph.Edges().All(edge => graph.AreAdjacent(candidate[edge.First], candidate[edge.Second])))));

    [Property(Replay = "5,7", MaxTest = 150)]
    public Property MatricesHaveTheAutomorphismsOfBruteForce() =>
        Prop.ForAll(Arbitraries.Groups(6), Gen.Choose(-1, 1).ArrayOf(36).ToArbitrary(), (group, draws) =>
        {
            int size = group.Degree;
            int Move(Permutation element, int entry) => element[entry / size] * size + element[entry % size];
            int[] entries = [.. Enumerable.Range(0, size * size)];
            List<Permutation> elements = [.. group.Elements()];
            int[] colors = [.. entries.Select(entry => draws[elements.Min(element => Move(element, entry))])];
            bool KeepsColors(Permutation candidate) => entries.All(entry => colors[entry] == colors[Move(candidate, entry)]);
            return Automorphisms.OfColoredMatrix(size, colors).ConsistsOf(PermutationGroup.Symmetric(size).Elements().Where(KeepsColors));
        });

    [Test]
    public void TheNineCubeIsFoundFromItsDistances()
    {
        int[] distances = [.. Enumerable.Range(0, 512 * 512).Select(entry => BitOperations.PopCount((uint)((entry >> 9) ^ (entry & 511))))];
        Assert.That(Automorphisms.OfColoredMatrix(512, distances).Order, Is.EqualTo(512 * Factorial(9)));
    }

    // Refinement cannot tell these two strongly regular graphs apart, so the search meets many dead ends.
    [Test]
    public void RookAndShrikhandeGraphsAreToldApartInAnyLabelling([Range(1, 4)] int seed)
    {
        int[] labels = new Random(seed).Shuffled(160);
        Graph union = Graph.FromAdjacency(labels.Length, (first, second) =>
        {
            (int one, int other) = (labels[first], labels[second]);
            (int across, int down) = ((one - other) & 3, ((one >> 2) - (other >> 2)) & 3);
            return one / 16 == other / 16 && (one < 80 ? across == 0 || down == 0 : (across, down) is (0 or 1, 0 or 1) or (0 or 3, 0 or 3));
        });
        Assert.That(union.Automorphisms().Order, Is.EqualTo(BigInteger.Pow(1152 * 192, 5) * 120 * 120));
    }

    [Test]
    public void LongBasesAreHandled()
    {
        Assert.That(Graph.FromEdges(300, []).Automorphisms().Order, Is.EqualTo(Factorial(300)));
        var multipartite = Graph.FromAdjacency(36, (first, second) => first % 12 != second % 12);
        Assert.That(multipartite.Automorphisms().Order, Is.EqualTo(BigInteger.Pow(6, 12) * Factorial(12)));
    }

    [Test]
    public void BadGraphsAreRefused()
    {
        Assert.That(() => Graph.FromEdges(3, [(0, 1), (2, 2)]), Throws.ArgumentException.With.Message.Contains("Edge 1 is (2, 2)"));
        Assert.That(() => Graph.FromEdges(3, [(0, 3)]), Throws.ArgumentException.With.Message.Contains("from 0 to 2"));
        Assert.That(() => Graph.FromEdges(3, []).Automorphisms([1]), Throws.ArgumentException.With.Message.Contains("3 colours"));
    }
}
