namespace SymLex.Tests;

/// <summary>The sets that hold no image of a few random forbidden sets.</summary>
internal sealed class RandomDownset
{
    private readonly int[] _forbidden;

    public RandomDownset(Random random, int maxDegree = 10)
    {
        Group = random.Group(random.Next(maxDegree + 1), maxOrder: 200);
        int[] RandomSet() => [.. random.Shuffled(Group.Degree).Take(random.Next(1, 6))];
        int[][] seeds = [.. Enumerable.Range(0, random.Next(3)).Select(_ => RandomSet()).Where(seed => seed.Length > 0)];
        _forbidden = [.. Group.Elements().SelectMany(symmetry => seeds.Select(seed => Mask(PlainOrbits.Image(symmetry, seed)))).Distinct()];
    }

    public PermutationGroup Group { get; }

    public PredicateSearch Search => Subsets.Of(Group.Degree).Where(Contains).UpTo(Group).Named("random");

    public IEnumerable<int[]> Members => PlainOrbits.AllSubsets(Group.Degree).Where(set => Contains(set));

    public bool Contains(ReadOnlySpan<int> set)
    {
        int mask = Mask(set);
        return !_forbidden.Any(forbidden => (forbidden & ~mask) == 0);
    }

    private static int Mask(ReadOnlySpan<int> set) => set.ToArray().Sum(element => 1 << element);
}
