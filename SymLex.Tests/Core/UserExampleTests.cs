using System.Numerics;

namespace SymLex.Tests;

/// <summary>Classical counts, asked through the public API as a user would. The A-numbers are those of the OEIS.</summary>
public class UserExampleTests
{
    [Test] // A000031
    public void BinaryNecklaces() => Expect(Subsets.Of(20).UpTo(PermutationGroup.Cyclic(20)), 52_488, 1 << 20);

    [Test] // A000029
    public void BinaryBracelets() => Expect(Subsets.Of(20).UpTo(PermutationGroup.Dihedral(20)), 27_012, 1 << 20);

    [Test]
    public void SubsetsOfFortyPoints() => Expect(Subsets.Of(40).UpTo(PermutationGroup.Symmetric(40)), 41, 1L << 40);

    [Test] // A000088
    public void GraphsOnEightVertices() => Expect(Subsets.Of(28).UpTo(PermutationGroup.Symmetric(8).OnSubsets(2)), 12_346, 1 << 28);

    [Test] // A006785, A213434
    public void TriangleFreeGraphsOnNineVertices()
    {
        int[] pairs = Masks(9, 2);
        var search = Subsets.Of(pairs.Length).UpTo(PermutationGroup.Symmetric(9).OnSubsets(2)).Where(edges =>
        {
            // The smaller graph passed, so only the last edge can close a triangle.
            foreach (int edge in edges)
            {
                if (edges.Contains(Array.IndexOf(pairs, pairs[edge] ^ pairs[edges[^1]])))
                {
                    return false;
                }
            }

            return true;
        });
        Expect(search, 1_897, 246_348_115);
    }

    [Test] // A000616
    public void VertexSubsetsOfTheFiveCube()
    {
        Graph cube = Graph.FromAdjacency(32, (first, second) => BitOperations.IsPow2(first ^ second));
        Expect(Subsets.Of(32).UpTo(cube.Automorphisms()), 1_228_158, 1L << 32);
    }

    [Test] // A002562, A000170
    public void TwelveQueens()
    {
        const int Side = 12;
        int[] squares = [.. Enumerable.Range(0, Side * Side)];
        var board = PermutationGroup.Generate(
            squares.Length,
            new Permutation([.. squares.Select(square => square % Side * Side + square / Side)]),
            new Permutation([.. squares.Select(square => square / Side * Side + Side - 1 - square % Side)]));
        Graph peaceful = Graph.FromAdjacency(squares.Length, (first, second) =>
        {
            int down = second / Side - first / Side;
            int across = Math.Abs(second % Side - first % Side);
            return down > 0 && across > 0 && down != across;
        });
        Expect(Applications.Cliques.Of(peaceful).OfSize(Side).UpTo(board), 1_787, 14_200);
    }

    [Test] // A030129, A030128
    public void SteinerTripleSystemsOnNinePoints() => Expect(SteinerTripleSystems(9), 1, 840);

    [Test]
    public void SteinerTripleSystemsOnThirteenPoints() => Expect(SteinerTripleSystems(13), 2, 1_197_504_000);

    private static PredicateSearch SteinerTripleSystems(int points)
    {
        int[] triples = Masks(points, 3);
        int[] pairs = Masks(points, 2);
        return Subsets.Of(triples.Length)
            .UpTo(PermutationGroup.Symmetric(points).OnSubsets(3))
            .Where(blocks => blocks is not [.. var earlier, int last] || !Covers(earlier, triples[last]))
            .Accepting(blocks => 3 * blocks.Length == pairs.Length)
            .PruneWith(blocks =>
            {
                // Some later block must cover the first open pair.
                foreach (int pair in pairs)
                {
                    if (!Covers(blocks, pair))
                    {
                        return Pruning.StopAfter(Array.FindLastIndex(triples, triple => (triple & pair) == pair));
                    }
                }

                return Pruning.Cut;
            });

        bool Covers(ReadOnlySpan<int> blocks, int twoOfThese)
        {
            foreach (int block in blocks)
            {
                if (int.PopCount(triples[block] & twoOfThese) >= 2)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>The subsets of one size as bit masks, in the order of <see cref="PermutationGroup.OnSubsets"/>.</summary>
    private static int[] Masks(int points, int size) =>
        [.. Subsets.Of(points).Where(set => set.Length <= size).Accepting(set => set.Length == size)
            .Enumerate(new SearchOptions { Threads = 1 }).Select(orbit => orbit.Representative.Sum(point => 1 << point))];

    private static void Expect<T>(Search<T> search, long classes, long total)
    {
        SearchSummary summary = search.Count(new() { CountBy = CountBy.Search });
        Assert.That(((long)summary.Classes, (long)summary.Total), Is.EqualTo((classes, total)));
    }
}
