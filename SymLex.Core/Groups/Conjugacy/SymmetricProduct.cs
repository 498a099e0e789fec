using System.Numerics;

namespace SymLex;

/// <summary>A group that permutes each of its orbits in all ways, independently.</summary>
/// <remarks>A conjugacy class is a choice of cycle lengths for each orbit.</remarks>
internal sealed class SymmetricProduct
{
    // An orbit of this size alone has more classes than any memory holds.
    private const int HopelessOrbitSize = 200;

    private readonly PermutationGroup _group;
    private readonly (int[] Points, List<int[]> Partitions)[] _orbits;

    private SymmetricProduct(PermutationGroup group, int[][] orbits)
    {
        var classCount = BigInteger.One;
        foreach (int[] orbit in orbits)
        {
            classCount *= CountPartitions(Math.Min(orbit.Length, HopelessOrbitSize));
        }

        ClassFinder.RequireRoomFor(classCount, bytesEach: 0);
        ClassCount = (int)classCount;
        _group = group;
        _orbits = Array.ConvertAll(orbits, static orbit => (orbit, ListPartitions(orbit.Length)));
    }

    public int ClassCount { get; }

    /// <summary>The group as such a product; null if it is none.</summary>
    /// <exception cref="MemoryBudgetException">There are too many classes.</exception>
    public static SymmetricProduct? Of(PermutationGroup group)
    {
        int[][] orbits = [.. group.Orbits().Where(static orbit => orbit.Length > 1).Select(static orbit => orbit.ToArray())];
        var fullOrder = BigProduct.Of([.. orbits.SelectMany(static orbit => Enumerable.Range(1, orbit.Length))]);
        return group.Order == fullOrder ? new(group, orbits) : null;
    }

    /// <summary>A member of a class, and the size of the class. Class 0 is the identity's.</summary>
    public (int[] Element, BigInteger Size) ClassAt(int index)
    {
        int[] element = ImageArrays.Identity(_group.Degree);
        var centralizerOrder = BigInteger.One;
        foreach (var (points, partitions) in _orbits)
        {
            int[] lengths = partitions[index % partitions.Count];
            index /= partitions.Count;
            WriteCycles(element, points, lengths);
            centralizerOrder *= CentralizerOrder(lengths);
        }

        return (element, _group.Order / centralizerOrder);
    }

    private static void WriteCycles(int[] element, ReadOnlySpan<int> points, int[] lengths)
    {
        foreach (int length in lengths)
        {
            for (int place = 0; place < length; place++)
            {
                element[points[place]] = points[(place + 1) % length];
            }

            points = points[length..];
        }
    }

    // Each cycle can be turned, and those of one length can be permuted.
    private static BigInteger CentralizerOrder(int[] lengths)
    {
        var order = BigInteger.One;
        int copies = 0;
        for (int index = 0; index < lengths.Length; index++)
        {
            bool isRepeated = index > 0 && lengths[index] == lengths[index - 1];
            copies = isRepeated ? copies + 1 : 1;
            order *= lengths[index] * copies;
        }

        return order;
    }

    private static BigInteger CountPartitions(int total)
    {
        var ways = new BigInteger[total + 1];
        ways[0] = 1;
        for (int part = 1; part <= total; part++)
        {
            for (int sum = part; sum <= total; sum++)
            {
                ways[sum] += ways[sum - part];
            }
        }

        return ways[total];
    }

    /// <summary>The partitions of a number, each with its parts in decreasing order. The partition into ones comes first.</summary>
    private static List<int[]> ListPartitions(int total)
    {
        List<int[]> partitions = [];
        int[] parts = new int[total];
        Extend(partCount: 0, rest: total, greatest: total);
        return partitions;

        void Extend(int partCount, int rest, int greatest)
        {
            if (rest == 0)
            {
                CancellationScope.ThrowIfCancellationRequested();
                partitions.Add(parts[..partCount]);
            }

            for (int part = 1; part <= Math.Min(rest, greatest); part++)
            {
                parts[partCount] = part;
                Extend(partCount + 1, rest - part, part);
            }
        }
    }
}
