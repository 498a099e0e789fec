using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The triangulations that one symmetry fixes, which are unions of its cycles of elements. For the identity, they are all.</summary>
/// <remarks>
/// Most symmetries fix next to none, so everything is found out only when a walk gets there. Workers share it: a race
/// only finds the same answer twice.
/// </remarks>
internal sealed class Invariants(FrontierTables tables, Permutation? symmetry)
{
    // One more than the next element of the cycle, and negated if the cycle crosses itself.
    private readonly int[]? _next = symmetry is null ? null : new int[tables.Tables.Count];
    private readonly int[]?[]? _covers = symmetry is null ? null : new int[2 * tables.Facets.Count][];

    /// <summary>The symmetries that keep these triangulations.</summary>
    public SymmetryList Symmetries => field ??= symmetry is null ? tables.Symmetries : tables.Symmetries.Centralizer(symmetry);

    /// <summary>Whether the elements of a cycle fit together.</summary>
    public bool Allows(int element) => _next is null || (_next[element] == 0 ? FindCycle(element) : _next[element] > 0);

    /// <summary>For an element that is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int element) => _next is null ? element : NextOnCycle(element);

    /// <summary>The allowed elements that take a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> CoversOf(int side) => _covers is null ? tables.Facets.CoversOf(side) : _covers[side] ?? FindCovers(side);

    private int NextOnCycle(int element) => Allows(element) ? _next![element] - 1 : throw new UnreachableException();

    private int[] FindCovers(int side)
    {
        List<int> allowed = [];
        foreach (int element in tables.Facets.CoversOf(side))
        {
            if (Allows(element))
            {
                allowed.Add(element);
            }
        }

        return _covers![side] = [.. allowed];
    }

    // The symmetry keeps compatibility, so one member of a cycle speaks for all.
    private bool FindCycle(int element)
    {
        int next = tables.Tables.Image(symmetry!, element), member = next;
        while (member != element && tables.Crossings.AreCompatible(element, member))
        {
            member = tables.Tables.Image(symmetry!, member);
        }

        _next![element] = member == element ? next + 1 : -next - 1;
        return member == element;
    }
}
