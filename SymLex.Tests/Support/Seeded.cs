using FsCheck;
using FsCheck.Fluent;

namespace SymLex.Tests;

/// <summary>Runs a property on cases that are each built from one seed, which a failure prints.</summary>
internal static class Seeded
{
    public static void Check(int cases, Action<Random> property) =>
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), seed => property(new Random(seed)))
            .Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(2026, 1).WithQuietOnSuccess(true));

    public static int[] Shuffled(this Random random, int count)
    {
        int[] points = [.. Enumerable.Range(0, count)];
        random.Shuffle(points);
        return points;
    }

    /// <summary>A group from short cycles, since two random permutations nearly always generate everything.</summary>
    public static PermutationGroup Group(this Random random, int degree, int maxOrder = 800)
    {
        while (true)
        {
            var group = PermutationGroup.Generate(degree, Enumerable.Range(0, random.Next(4)).Select(_ => random.ShortCycles(degree)));
            if (group.Order <= maxOrder)
            {
                return group;
            }
        }
    }

    private static Permutation ShortCycles(this Random random, int degree)
    {
        int[] images = [.. Enumerable.Range(0, degree)];
        int length = random.Next(2, 5);
        foreach (int[] cycle in random.Shuffled(degree).Chunk(length).Where(_ => random.Next(3) > 0))
        {
            for (int index = 0; index < cycle.Length; index++)
            {
                images[cycle[index]] = cycle[(index + 1) % cycle.Length];
            }
        }

        return new Permutation(images);
    }
}
