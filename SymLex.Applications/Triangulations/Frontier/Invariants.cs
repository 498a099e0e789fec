using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The triangulations that one symmetry fixes, which are unions of its cycles of elements. The identity fixes all.</summary>
/// <remarks>
/// Most symmetries fix almost no triangulation, so cycles and covers are worked out only when a walk needs them.
/// Workers share this object without locks: a race only finds the same answer twice.
/// </remarks>
/// <param name="tables">The elements and their facets.</param>
/// <param name="symmetry">Null for the identity.</param>
internal sealed class Invariants(FrontierTables tables, Permutation? symmetry)
{
    private const int Unknown = 0;

    // For each element, one more than the next element of its cycle, so that no entry is taken for Unknown.
    // The entry is negated if the cycle crosses itself.
    private readonly int[]? _next = symmetry is null ? null : new int[tables.Tables.Count];

    // For each side, its allowed covers, or null until a walk asks for them.
    private readonly int[]?[]? _covers = symmetry is null ? null : new int[2 * tables.Facets.Count][];

    /// <summary>The symmetries that keep these triangulations.</summary>
    public SymmetryList Symmetries => field ??= symmetry is null ? tables.Symmetries : tables.Symmetries.Centralizer(symmetry);

    /// <summary>Whether the members of an element's cycle fit together.</summary>
    public bool Allows(int element)
    {
        if (_next is null)
        {
            return true;
        }

        return _next[element] == Unknown ? FindCycle(element) : _next[element] > 0;
    }

    /// <summary>The next member of an allowed element's cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int element) => _next is null ? element : NextOnCycle(element);

    /// <summary>The allowed elements that take a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> CoversOf(int side)
    {
        if (_covers is null)
        {
            return tables.Facets.CoversOf(side);
        }

        return _covers[side] ?? FindCovers(side);
    }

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

        int[] covers = [.. allowed];
        _covers![side] = covers;
        return covers;
    }

    // The symmetry keeps compatibility, so one member of a cycle speaks for all.
    private bool FindCycle(int element)
    {
        int next = tables.Tables.Image(symmetry!, element);
        int member = next;
        while (member != element && tables.Crossings.AreCompatible(element, member))
        {
            member = tables.Tables.Image(symmetry!, member);
        }

        bool isAllowed = member == element;
        _next![element] = isAllowed ? next + 1 : -(next + 1);
        return isAllowed;
    }
}
