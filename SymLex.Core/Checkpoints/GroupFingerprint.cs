using System.Numerics;

namespace SymLex;

/// <summary>Text by which stored files know a group. They depend on it, so it must never change.</summary>
internal static class GroupFingerprint
{
    private const int Shuffles = 3;

    // The work of a stabiliser chain is about the degree times the square of the order's bits. These take about a tenth of a second.
    private const long QuickForLeastImages = 1 << 22, QuickForCanonicalGenerators = 1 << 25;

    /// <summary>Whether the text for a version of the formats is worth having unasked.</summary>
    public static bool IsQuick(PermutationGroup group, int version) => version switch
    {
        1 => ChainWork(group) <= QuickForLeastImages,
        2 => ChainWork(group) <= QuickForCanonicalGenerators,
        _ => true,
    };

    /// <summary>From version 2 on, different for any two groups of one degree. It is the same for all generators of a group, unless that is huge.</summary>
    public static string Of(PermutationGroup group, int version) => version switch
    {
        1 => LeastImages(group),
        _ when version == 2 || IsQuick(group, 2) => string.Join(';', CanonicalGenerators.Of(group).Select(CycleNotation.Format)),
        _ => $"as given {string.Join(';', group.Generators.Select(CycleNotation.Format).Distinct().Order(StringComparer.Ordinal))}",
    };

    private static BigInteger ChainWork(PermutationGroup group) => group.Degree * BigInteger.Pow(group.Order.GetBitLength(), 2);

    /// <summary>The least images of a few shuffles of the points. Small groups often share them.</summary>
    private static string LeastImages(PermutationGroup group)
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
