using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex.Applications;

/// <summary>One worker's path of partial triangulations. A choice is a simplex on one open side of the frontier.</summary>
internal struct FrontierSpace : IStateSpace
{
    private readonly FrontierTables _tables;
    private readonly Invariants _invariants;
    private readonly FrontierKeys _keys;
    private readonly Brancher?[] _branchers = new Brancher[BranchRule.All.Count];
    private Frontier[] _frontiers;

    /// <param name="tables">The problem.</param>
    /// <param name="invariants">The triangulations to walk through.</param>
    /// <param name="pointKeys">A random number for each point.</param>
    public FrontierSpace(FrontierTables tables, Invariants invariants, Fingerprint[] pointKeys)
    {
        _tables = tables;
        _invariants = invariants;
        _keys = new FrontierKeys(tables, pointKeys);
        _frontiers = [new Frontier(tables)];
        _frontiers[0].Start(invariants);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Branch(int depth, int rule)
    {
        // The start has only one side, whose covers are the seeds.
        var frontier = _frontiers[depth];
        if (depth > 0)
        {
            frontier.BranchSlot = BrancherFor(rule).Choose(frontier);
        }

        return frontier.CoverCount(frontier.BranchSlot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateKind Step(int depth, int choice)
    {
        Reserve(depth + 1);
        var parent = _frontiers[depth];
        int element = parent.Cover(parent.BranchSlot, choice);
        return _frontiers[depth + 1].Step(parent, element, _invariants);
    }

    /// <summary>Puts the region behind some sides at a depth, whatever the states above it are.</summary>
    public StateKind Open(int depth, ReadOnlySpan<int> sides)
    {
        Reserve(depth);
        return _frontiers[depth].Open(sides, _invariants);
    }

    public readonly Fingerprint KeyOf(int depth) => _keys.Of(_frontiers[depth], _invariants);

    public readonly Fingerprint ExactKeyOf(int depth) => _keys.OfImage(_frontiers[depth], _tables.Symmetries[SymmetryList.Identity]);

    public readonly ReadOnlySpan<int> ElementsAddedAt(int depth) => CollectionsMarshal.AsSpan(_frontiers[depth].Added);

    public readonly int SizeAddedAt(int depth)
    {
        int simplexCount = 0;
        foreach (int element in ElementsAddedAt(depth))
        {
            simplexCount += _tables.Tables.Elements[element].Length;
        }

        return simplexCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int depth)
    {
        while (depth >= _frontiers.Length)
        {
            _frontiers = [.. _frontiers, new Frontier(_tables)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Brancher BrancherFor(int rule) => _branchers[rule] ??= new Brancher(_tables, BranchRule.All[rule]);
}
