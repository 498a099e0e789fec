using System.Numerics;

namespace SymLex;

/// <summary>For each point a row of switches: symmetries that fix all lesser points, and each move another point onto it.</summary>
/// <remarks>It is read off exact stabilisers, so any generators give the whole group. Rows with only the identity are left out.</remarks>
internal sealed class SwitchTable
{
    public SwitchTable(PermutationGroup group, long budget)
    {
        Degree = group.Degree;
        long size = 0;
        var subgroup = new SubgroupCache(group, long.MaxValue).Root;
        for (int point = 0; !subgroup.IsTrivial; point++)
        {
            if (subgroup.OrbitSize(point) > 1)
            {
                size += (long)subgroup.OrbitSize(point) * Degree * sizeof(int);
                MemoryBudget.ThrowIfExceeded($"The switch table of {group.Order} symmetries of {Degree} elements", size, budget);
                Rows.Add(new SwitchRow(point, subgroup));
                subgroup = subgroup.Stabilizer(point);
            }
        }
    }

    public int Degree { get; }

    public List<SwitchRow> Rows { get; } = [];

    /// <summary>The order of the group that the rows from this one on generate.</summary>
    public BigInteger OrderFrom(int row) => row < Rows.Count ? Rows[row].Order : BigInteger.One;
}

/// <summary>The switches onto one point, the identity first.</summary>
internal sealed class SwitchRow(int point, Subgroup subgroup)
{
    public int Point => point;

    public BigInteger Order => subgroup.Order;

    /// <summary>The points that a switch moves onto <see cref="Point"/>.</summary>
    public int[] Sources { get; } =
        [.. Enumerable.Range(point, subgroup.OrbitMinima.Length - point).Where(source => subgroup.OrbitMinima[source] == point)];

    public bool HasSwitchFrom(int source) => subgroup.OrbitMinima[source] == point;

    /// <summary>Writes the image of a set under the switch from a source, in increasing order.</summary>
    public void Apply(int source, ReadOnlySpan<int> set, Span<int> image)
    {
        int[] permutation = subgroup.TowardMinimum(source);
        for (int index = 0; index < set.Length; index++)
        {
            image[index] = permutation[set[index]];
        }

        image.Sort();
    }
}
