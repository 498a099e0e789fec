namespace SymLex;

/// <summary>Text that depends on a group but not on its generators, and tells it from other groups.</summary>
/// <remarks>It is the least image of a fixed shuffle of the points. Stored files depend on it, so it must never change.</remarks>
internal static class GroupFingerprint
{
    private const int Shuffles = 3;

    public static string Of(PermutationGroup group)
    {
        var cache = new SubgroupCache(group, budget: 1 << 28);
        var random = default(SplitMix);
        var numbers = new List<int>();
        for (int round = 0; round < Shuffles; round++)
        {
            int[] points = ImageArrays.Identity(group.Degree);
            for (int index = points.Length - 1; index > 0; index--)
            {
                int other = random.Next(index + 1);
                (points[index], points[other]) = (points[other], points[index]);
            }

            numbers.AddRange(LeastImage(points, cache.Root));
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
