using System.Numerics;

namespace SymLex;

/// <summary>Classes of points such that a group permutes each class in all ways, while it fixes all other points.</summary>
/// <remarks>Every element of the group is one of those permutations times one element of <see cref="Rest"/>.</remarks>
internal sealed class Twins
{
    private readonly int[][] _classes;
    private readonly int[] _ranks;

    private Twins(PermutationGroup group, PointOrbits classes)
    {
        _classes = new int[group.Degree][];
        _ranks = new int[group.Degree];
        int[] counts = new int[group.Degree];
        for (int point = 0; point < group.Degree; point++)
        {
            int first = classes.Minimum(point);
            _classes[point] = first == point ? new int[classes.Size(point)] : _classes[first];
            int rank = counts[first];
            _ranks[point] = rank;
            _classes[point][rank] = point;
            counts[first]++;
        }

        Order = BigProduct.Of([.. _ranks.Where(static rank => rank > 0).Select(static rank => rank + 1)]);
        Rest = new PermutationGroup(group.Degree, group.Generators.Select(KeepOrder), group.Order / Order);
    }

    /// <summary>The number of ways to permute the classes, each within itself.</summary>
    public BigInteger Order { get; }

    /// <summary>The subgroup that maps each class onto a class in increasing order.</summary>
    public PermutationGroup Rest { get; }

    /// <summary>The classes that the transpositions among the generators give, with their conjugates; null if there is none.</summary>
    public static Twins? Of(PermutationGroup group)
    {
        var pairs = new Stack<(int, int)>();
        foreach (var generator in group.Generators)
        {
            if (generator.AsTransposition() is { } pair)
            {
                pairs.Push(pair);
            }
        }

        if (pairs.Count == 0)
        {
            return null;
        }

        var classes = new PointOrbits(group.Degree);
        var moves = group.Moves;
        while (pairs.TryPop(out var pair))
        {
            var (first, second) = pair;
            if (classes.Minimum(first) != classes.Minimum(second))
            {
                CancellationScope.ThrowIfCancellationRequested();
                classes.Join(first, second);
                foreach (int index in moves[first].Concat(moves[second]).Select(static move => move.Generator))
                {
                    pairs.Push((group.Generators[index][first], group.Generators[index][second]));
                }
            }
        }

        return new Twins(group, classes);
    }

    /// <summary>A point's class in increasing order, and its position there.</summary>
    public (int[] Members, int Rank) PlaceOf(int point) => (_classes[point], _ranks[point]);

    /// <summary>The permutation that moves the classes as a generator does, but keeps each point's rank.</summary>
    private Permutation KeepOrder(Permutation generator)
    {
        var moves = generator.Moves().Select(move => (move.Point, _classes[move.Image][_ranks[move.Point]]));
        return Permutation.FromMoves(generator.Degree, moves);
    }
}
