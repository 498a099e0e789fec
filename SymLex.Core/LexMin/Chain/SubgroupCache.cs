using System.Numerics;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>The pointwise stabilisers that the paths of one search run into, built once and shared by its workers.</summary>
/// <remarks>
/// Millions of paths lead to a few hundred stabilisers, so they are recognised before they are built. Once the budget
/// is spent, nothing more is kept: checks get slower, and give the same answers.
/// </remarks>
internal sealed class SubgroupCache : IEqualityComparer<int[]>
{
    // The cache takes a quarter of the memory budget, and at most 1 GiB, unless the budget is unlimited.
    private const int BudgetDivisor = 4;
    private const long MaxBytes = 1L << 30;

    private readonly int[] _base;
    private readonly List<Subgroup> _subgroups = [];
    private readonly HashSet<int[]> _permutations;
    private long _bytesLeft;

    public SubgroupCache(PermutationGroup group, long budget)
    {
        _base = group.Base;
        _permutations = new HashSet<int[]>(this);
        _bytesLeft = budget == long.MaxValue ? budget : Math.Min(budget / BudgetDivisor, MaxBytes);
        Degree = group.Degree;
        Identity = Intern(ImageArrays.Identity(Degree));
        Trivial = new Subgroup(this, new StabilizerChain(Degree), []);
        Root = new Subgroup(this, group.Chain, []);
    }

    public int Degree { get; }

    /// <summary>Held while anything is built.</summary>
    public Lock Gate { get; } = new();

    public int[] Identity { get; }

    public Subgroup Trivial { get; }

    public Subgroup Root { get; }

    public bool HasRoom => _bytesLeft > 0;

    /// <summary>The one pinned copy of a group element.</summary>
    /// <remarks>Many stabilisers use the same few elements, which then stay in the processor's cache.</remarks>
    public int[] Intern(int[] permutation)
    {
        if (!_permutations.TryGetValue(permutation, out int[]? pinned))
        {
            pinned = GC.AllocateUninitializedArray<int>(Degree, pinned: true);
            permutation.CopyTo(pinned, 0);
            if (TrySpend(sizeof(int)))
            {
                _permutations.Add(pinned);
            }
        }

        return pinned;
    }

    /// <summary>The stabiliser of some points, given its order, if it is known already.</summary>
    /// <remarks>A subgroup that fixes the points lies in their stabiliser, so with the same order it is that stabiliser.</remarks>
    public Subgroup? Find(int[] fixedPoints, BigInteger order) =>
        order.IsOne ? Trivial : _subgroups.Find(subgroup => subgroup.Order == order && subgroup.FixesAll(fixedPoints));

    /// <returns>Whether there was room to keep it.</returns>
    public bool TryKeep(Subgroup subgroup)
    {
        bool fits = TrySpend(subgroup.BytesPerPoint);
        if (fits)
        {
            _subgroups.Add(subgroup);
        }

        return fits;
    }

    // An element of the group is known by its images of the base.
    bool IEqualityComparer<int[]>.Equals(int[]? x, int[]? y) => Array.TrueForAll(_base, point => x![point] == y![point]);

    int IEqualityComparer<int[]>.GetHashCode(int[] obj) => HashCode<int>.Combine(ImageArrays.Product(_base, obj));

    private bool TrySpend(int bytesPerPoint)
    {
        if (!HasRoom)
        {
            return false;
        }

        _bytesLeft -= (long)bytesPerPoint * Degree;
        return HasRoom;
    }
}
