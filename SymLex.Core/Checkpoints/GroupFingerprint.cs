using System.Numerics;

namespace SymLex;

/// <summary>Text by which stored files know a group. They depend on it, so it must never change.</summary>
internal static class GroupFingerprint
{
    // Version 1 takes the least images of this many shuffles, with this memory budget for the subgroups that find them.
    private const int Shuffles = 3;
    private const long CacheBudget = 1 << 28;

    // The work of a stabiliser chain is about the degree times the square of the order's bits. These take about a tenth of a second.
    private const long QuickForLeastImages = 1 << 22;
    private const long QuickForCanonicalGenerators = 1 << 25;

    /// <summary>Whether the text for a version of the formats is quick enough to make even if no stored file needs it.</summary>
    public static bool IsQuick(PermutationGroup group, int version) => version switch
    {
        1 => ChainWork(group) <= QuickForLeastImages,
        2 => ChainWork(group) <= QuickForCanonicalGenerators,
        _ => true,
    };

    /// <summary>The text for a version of the formats.</summary>
    /// <remarks>
    /// From version 2 on, it differs for any two groups of one degree. It does not depend on the generators, unless the group is huge.
    /// </remarks>
    public static string Of(PermutationGroup group, int version)
    {
        if (version == 1)
        {
            return LeastImages(group);
        }

        if (version == 2 || IsQuick(group, version: 2))
        {
            return string.Join(';', CanonicalGenerators.Of(group).Select(CycleNotation.Format));
        }

        var given = group.Generators.Select(CycleNotation.Format).Distinct().Order(StringComparer.Ordinal);
        return $"as given {string.Join(';', given)}";
    }

    private static BigInteger ChainWork(PermutationGroup group) => group.Degree * BigInteger.Pow(group.Order.GetBitLength(), 2);

    /// <summary>The least images of a few shuffles of the points. Small groups often share them.</summary>
    private static string LeastImages(PermutationGroup group)
    {
        var cache = new SubgroupCache(group, budget: CacheBudget);
        var random = default(SplitMix);
        var numbers = new List<int>();
        for (int round = 0; round < Shuffles; round++)
        {
            int[] shuffled = random.Shuffle(group.Degree);
            numbers.AddRange(LeastImage(shuffled, cache.Root));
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
