using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The set under test, with the stabiliser chain whose base is the path that built it.</summary>
/// <remarks>
/// Level <c>k</c> has the stabiliser of the first <c>k</c> base points, and its bound is the next base point.
/// For a plain subset the members are the base points; for a closure there are more.
/// </remarks>
internal sealed class ChainPath
{
    /// <summary>The value of <see cref="JoinedAt"/> for a point outside the set.</summary>
    public const int Never = int.MaxValue;

    private const int FirstLevelCapacity = 16;

    // By number of base points.
    private int[] _memberCounts = new int[FirstLevelCapacity];

    public ChainPath(SubgroupCache cache)
    {
        Members = new int[cache.Degree];
        JoinedAt = new int[cache.Degree];
        Array.Fill(JoinedAt, Never);
        Subgroups[0] = cache.Root;
    }

    /// <summary>The number of base points.</summary>
    public int Length { get; private set; }

    /// <summary>By level: the next base point.</summary>
    public int[] Bounds { get; private set; } = new int[FirstLevelCapacity];

    /// <summary>By level: the stabiliser of the earlier base points.</summary>
    public Subgroup[] Subgroups { get; private set; } = new Subgroup[FirstLevelCapacity];

    /// <summary>The points of the set, in the order in which they joined.</summary>
    public int[] Members { get; }

    /// <summary>For each member, the level that brought it. At a later level, an image equal to it is matched and out of play.</summary>
    public int[] JoinedAt { get; }

    public int MemberCount => _memberCounts[Length];

    public int MemberCountAt(int length) => _memberCounts[length];

    /// <summary>Goes back to the first <paramref name="level"/> base points, and adds one with the members that it brings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int level, int basePoint, ReadOnlySpan<int> gained)
    {
        if (level >= Length)
        {
            Descend(level);
        }

        int count = _memberCounts[level];
        for (int index = MemberCount - 1; index >= count; index--)
        {
            JoinedAt[Members[index]] = Never;
        }

        // The kernels trust the members to be distinct points, of which each level's base point is the least.
        // For closures they come from a user.
        if (!gained.Contains(basePoint))
        {
            ThrowBrokenGain(basePoint, gained);
        }

        foreach (int point in gained)
        {
            if (point < basePoint || point >= JoinedAt.Length || JoinedAt[point] != Never)
            {
                ThrowBrokenGain(basePoint, gained);
            }

            JoinedAt[point] = level;
            Members[count] = point;
            count++;
        }

        Bounds[level] = basePoint;
        Length = level + 1;
        _memberCounts[level + 1] = count;
    }

    [DoesNotReturn]
    private void ThrowBrokenGain(int basePoint, ReadOnlySpan<int> gained) => throw new InvalidOperationException(
        $"Adding the element {basePoint} is said to gain {SetText.Of(gained.ToArray())}. A closure must gain that element, "
        + $"and otherwise only greater ones below {JoinedAt.Length} that it did not have.");

    // A level is made when the first child needs it, so leaves never pay for a stabiliser.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int level)
    {
        if (level > Length)
        {
            throw LexMinChecker.UnseenParent();
        }

        if (level + 1 == Bounds.Length)
        {
            Grow(2 * Bounds.Length);
        }

        if (level > 0)
        {
            Subgroups[level] = Subgroups[level - 1].Stabilizer(Bounds[level - 1]);
        }
    }

    private void Grow(int capacity)
    {
        int[] bounds = Bounds;
        Array.Resize(ref bounds, capacity);
        Bounds = bounds;

        var subgroups = Subgroups;
        Array.Resize(ref subgroups, capacity);
        Subgroups = subgroups;

        Array.Resize(ref _memberCounts, capacity);
    }
}
