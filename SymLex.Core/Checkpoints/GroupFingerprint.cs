namespace SymLex;

/// <summary>Text that depends on a group but not on its generators. Stored files depend on it, so it must never change.</summary>
internal static class GroupFingerprint
{
    private const int Shuffles = 3;

    /// <summary>Different for any two groups of one degree.</summary>
    public static string Of(PermutationGroup group) => string.Join(';', CanonicalGenerators.Of(group).ConvertAll(CycleNotation.Format));

    /// <summary>What files of format 1 hold: the least images of a few shuffles of the points. Small groups often share it.</summary>
    public static string OfFormatOne(PermutationGroup group)
    {
        var cache = new SubgroupCache(group, budget: 1 << 28);
        var random = default(SplitMix);
        var numbers = new List<int>();
        for (int round = 0; round < Shuffles; round++)
        {
            numbers.AddRange(LeastImage(random.Shuffle(group.Degree), cache.Root));
        }

        return FormattableString.Invariant($"{group.Order}: {string.Join(' ', numbers)}");
    }

    private static int[] LeastImage(int[] points, Subgroup subgroup)
    {
        for (int index = 0; !subgroup.IsTrivial; index++)
        {
            while (points[index] != subgroup.OrbitMinima[points[index]])
            {
                points = ImageArrays.Product(points, subgroup.TowardMinimum(points[index]));
            }

            subgroup = subgroup.Stabilizer(points[index]);
        }

        return points;
    }
}
