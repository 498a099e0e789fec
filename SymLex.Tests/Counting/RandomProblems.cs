using SymLex.Applications;

namespace SymLex.Tests;

/// <summary>Seeded problems with up to a few hundred options, and few enough results for the search.</summary>
internal static class RandomProblems
{
    private const int MostClasses = 3000;

    /// <summary>Options on a ring, with items of every kind of bound that a rotation keeps.</summary>
    public static Covers<int> RingCover(Random random, bool hasSymmetry = true)
    {
        int period = random.Next(1, 30);
        int turns = random.Next(1, 9);
        int count = period * turns;
        var covers = Covers.Of(Enumerable.Range(0, count));
        int step = random.Next(2, 12);
        for (int first = 0; first < period; first += step)
        {
            int start = first;
            int[] offsets = [.. Enumerable.Range(0, step + random.Next(step)).Where(offset => offset < step || random.Next(2) == 0)];
            int least = random.Next(4) == 0 ? random.Next(3) : random.Next(2);
            int most = RandomUpperBound(random, least);
            covers = covers.Each(
                Enumerable.Range(0, turns),
                (option, turn) => offsets.Contains((option - start - (turn * period) + count) % count),
                least,
                most);
        }

        var rotation = PermutationGroup.FromMaps(Enumerable.Range(0, count), option => (option + period) % count);
        int distance = random.Next(1, 5);
        if (random.Next(4) == 0)
        {
            covers = covers.Pairwise((first, second) => second - first != distance && second - first != count - distance);
        }

        if (random.Next(3) == 0)
        {
            covers = covers.OfSize(random.Next(5));
        }

        if (random.Next(4) == 0)
        {
            covers = covers.InvariantUnder(PermutationGroup.Generate(count, RandomElement(rotation, random)));
        }

        if (!hasSymmetry)
        {
            return covers.UpTo(PermutationGroup.Trivial(count));
        }

        return random.Next(3) == 0 && covers.Symmetries().Order < 5000 ? covers : covers.UpTo(rotation);
    }

    /// <summary>Graphs with bounded degrees under all relabellings: a group that is too large to list.</summary>
    public static Covers<int[]> BoundedGraphs(Random random)
    {
        int vertices = random.Next(10, 13);
        var edges = from first in Enumerable.Range(0, vertices) from second in Enumerable.Range(0, first) select new[] { first, second };
        int most = random.Next(1, 3);
        return Covers.Of(edges).Each(static edge => edge, random.Next(most + 1), most);
    }

    /// <summary>The cliques of a graph that a random group keeps.</summary>
    public static Cliques SymmetricCliques(Random random)
    {
        int copies = random.Next(1, 14);
        var inner = random.Group(random.Next(1, 13), maxOrder: 24);
        var group = inner.On(
            from copy in Enumerable.Range(0, copies) from point in Enumerable.Range(0, inner.Degree) select (copy, point),
            static (symmetry, vertex) => (vertex.copy, symmetry[vertex.point]));
        int count = group.Degree;
        double density = Math.Min(0.8, random.NextDouble() * 25 / count);
        var edges = group.OnTuples(2).Orbits().Where(_ => random.NextDouble() < density / 2).SelectMany(static orbit => orbit)
            .Select(pair => (pair / count, pair % count)).Where(static edge => edge.Item1 != edge.Item2);
        var cliques = Cliques.Of(Graph.FromEdges(count, [.. edges])).UpTo(group);
        if (random.Next(3) == 0)
        {
            cliques = cliques.Maximal();
        }

        if (random.Next(3) == 0)
        {
            cliques = cliques.OfSize(random.Next(5));
        }

        if (random.Next(10) == 0)
        {
            cliques = cliques.Maximum();
        }

        return random.Next(3) == 0 ? cliques.InvariantUnder(PermutationGroup.Generate(count, RandomElement(group, random))) : cliques;
    }

    /// <summary>A problem with few enough classes, and its count by the search.</summary>
    public static (TSearch Search, SearchSummary Expected) Searchable<TSearch, T>(Func<TSearch> create)
        where TSearch : Search<T>
    {
        while (true)
        {
            var search = create();
            var options = new SearchOptions { Threads = 1, Limit = MostClasses, CountsBySize = true };
            var summary = search.Count(options);
            if (summary.IsComplete)
            {
                return (search, summary);
            }
        }
    }

    public static Permutation RandomElement(PermutationGroup group, Random random) => new(group.Chain.RandomElement(random));

    /// <summary>Mostly the tightest bound that allows a use. Now and then it is one more, one less, or no bound at all.</summary>
    private static int RandomUpperBound(Random random, int least)
    {
        if (random.Next(8) == 0)
        {
            return int.MaxValue;
        }

        int most = Math.Max(least, 1) + (random.Next(6) / 4);
        return least == 0 && random.Next(20) == 0 ? most - 1 : most;
    }
}
