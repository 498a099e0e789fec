using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>
/// Narrows what a downset says about one worker's subsets to what the user's rules allow. It keeps nothing between calls.
/// </summary>
/// <param name="constraints">The rules that are data.</param>
/// <param name="lambdas">This worker's lambdas.</param>
/// <param name="downset">Tells what the downset alone says about any set; null if it has no say in what is a member.</param>
/// <param name="incumbent">In a search for the least cost, the best result so far.</param>
internal sealed class Judge(Constraints constraints, Lambdas lambdas, Walker? downset = null, Incumbent? incumbent = null)
{
    private readonly Func<ReadOnlySpan<int>, bool>? _isMember = lambdas.IsMember;
    private readonly bool _hasConstraints = !constraints.IsEmpty;
    private readonly Incumbent? _incumbent = lambdas.Cost is null ? null : incumbent;

    /// <summary>Holds the sets that differ from a subset by one element.</summary>
    private int[] Neighbor => field ??= new int[constraints.ElementCount];

    /// <summary>The elements that go with all of a subset.</summary>
    private ulong[] Candidates => field ??= Bits.Create(constraints.ElementCount);

    /// <summary>What the empty set is, given what the downset says.</summary>
    public NodeKind Start(NodeKind kind)
    {
        if (constraints.Target != Target.CoMinimal && _isMember?.Invoke([]) == false)
        {
            throw new InvalidOperationException(
                "The empty set fails the test given to Where, so nothing would be found. "
                + "That test must hold for all subsets of a result; use Accepting for other conditions.");
        }

        kind = Constrain([], kind);
        if ((kind & NodeKind.Result) == 0 || !IsResult([]))
        {
            return kind & ~NodeKind.Result;
        }

        // The root is offered again whenever it is rebuilt, and must stay a result until it has been reported.
        _incumbent?.Offer([], lambdas.Cost!([]));
        return kind;
    }

    /// <summary>The tests that come before the lex-min check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Narrow(ReadOnlySpan<int> subset, NodeKind kind)
    {
        if (kind == NodeKind.None)
        {
            return kind;
        }

        if (_hasConstraints)
        {
            kind = NarrowByAllRules(subset, kind);
        }
        else if (_isMember is not null && !_isMember(subset))
        {
            return NodeKind.None;
        }

        if (_incumbent is not null && (kind & NodeKind.Branch) != 0 && IsHopeless(subset, _incumbent))
        {
            return kind & ~NodeKind.Branch;
        }

        return kind;
    }

    /// <summary>The tests that only lex-min subsets deserve. The cost is asked last, so only of results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, NodeKind kind)
    {
        bool staysResult = (kind & NodeKind.Result) != 0 && IsResult(subset);
        if (staysResult && _incumbent is not null)
        {
            staysResult = TryImprove(subset);
        }

        return staysResult ? kind : kind & ~NodeKind.Result;
    }

    /// <summary>The last child of a branch that the rules and the user's pruners allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastChild(ReadOnlySpan<int> subset)
    {
        int last = _hasConstraints ? LastChildOfConstraints(subset) : int.MaxValue;
        if (lambdas.Prune is { } prune && last >= 0)
        {
            return Math.Min(last, prune(subset).LastChild);
        }

        return last;
    }

    private NodeKind NarrowByAllRules(ReadOnlySpan<int> subset, NodeKind kind)
    {
        kind = Constrain(subset, kind);
        if (kind == NodeKind.None)
        {
            return NodeKind.None;
        }

        // Co-minimal sets are no members, and Constrain has already told them from those that are.
        if (constraints.Target != Target.CoMinimal && !PassesPairsAndLambda(subset))
        {
            return NodeKind.None;
        }

        return kind;
    }

    /// <summary>Whether the user's lower bound shows that nothing below a subset can beat the best result so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsHopeless(ReadOnlySpan<int> subset, Incumbent best) =>
        lambdas.LowerBound is { } bound && !best.IsBeatenBy(bound(subset));

    private NodeKind Constrain(ReadOnlySpan<int> subset, NodeKind kind)
    {
        if (constraints.HasOrbits)
        {
            kind &= constraints.KindUnderOrbits(subset);
        }

        if (constraints.Size is int wanted)
        {
            int size = lambdas.SizeOf?.Invoke(subset) ?? subset.Length;
            kind &= (size == wanted ? NodeKind.Result : NodeKind.None) | (size < wanted ? NodeKind.Branch : NodeKind.None);
        }

        if (constraints.Target == Target.CoMinimal && kind != NodeKind.None)
        {
            kind &= IsMemberOfAll(subset) ? NodeKind.Branch : NodeKind.Result;
        }

        return kind;
    }

    private int LastChildOfConstraints(ReadOnlySpan<int> subset)
    {
        int last = constraints.HasOrbits ? constraints.LeastOwed(subset) : int.MaxValue;
        if (constraints.Size is int wanted && lambdas.SizeOf is null)
        {
            int missing = wanted - subset.Length;
            last = Math.Min(last, Math.Max(constraints.ElementCount - missing, -1));
        }

        return last;
    }

    private bool PassesPairsAndLambda(ReadOnlySpan<int> subset) =>
        constraints.NewestGoesWithAll(subset) && _isMember?.Invoke(subset) != false;

    /// <summary>For co-minimal sets, which lie outside the downset. The set without its last element must be a member.</summary>
    private bool IsMemberOfAll(ReadOnlySpan<int> subset) => downset?.Reach(subset) switch
    {
        NodeKind.None => false,
        NodeKind.Branch => throw new InvalidOperationException(
            $"CoMinimal needs a downset whose members are all results, but {lambdas.Describe(subset)} is only a branch."),
        _ => PassesPairsAndLambda(subset),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsResult(ReadOnlySpan<int> subset) =>
        (!_hasConstraints || MeetsTarget(subset)) && (lambdas.IsResult is not { } isResult || isResult(subset));

    /// <summary>Makes a result the best so far, if it is better.</summary>
    private bool TryImprove(ReadOnlySpan<int> subset)
    {
        long cost = lambdas.Cost!(subset);
        return _incumbent!.IsBeatenBy(cost) && _incumbent.Offer(subset, cost);
    }

    private bool MeetsTarget(ReadOnlySpan<int> subset) => constraints.Target switch
    {
        Target.Maximal => IsMaximal(subset),
        Target.CoMinimal => IsCoMinimal(subset),
        _ => true,
    };

    // Tries each missing element in its place in a sorted copy. The greatest comes first, since most members can grow to the right.
    private bool IsMaximal(ReadOnlySpan<int> subset)
    {
        if (subset.Length == constraints.ElementCount)
        {
            return true;
        }

        ulong[]? candidates = FindCandidates(subset);
        var larger = Neighbor.AsSpan(0, subset.Length + 1);
        subset.CopyTo(larger);
        int slot = subset.Length;
        for (int element = constraints.ElementCount - 1; element >= 0; element--)
        {
            larger[slot] = element;
            if (slot > 0 && subset[slot - 1] == element)
            {
                slot--;
            }
            else if ((candidates is null || Bits.Contains(candidates, element)) && IsLargerMember(larger, slot))
            {
                return false;
            }
        }

        return true;
    }

    // A lambda may look at the newest element alone, so it sees the prefixes in order, as it would in the search.
    private bool IsLargerMember(ReadOnlySpan<int> larger, int newSlot) =>
        (downset is null || (downset.Reach(larger) & NodeKind.Result) != 0) && lambdas.FindFailingPrefix(larger, passed: newSlot) < 0;

    private ulong[]? FindCandidates(ReadOnlySpan<int> subset)
    {
        if (constraints.Pairs is not { } rows)
        {
            return null;
        }

        Bits.Fill(Candidates, constraints.ElementCount);
        foreach (int member in subset)
        {
            Bits.Intersect(Candidates, rows[member], Candidates);
        }

        return Candidates;
    }

    // Leaves out each element in turn, by moving a gap down through a copy. Leaving out the last gives the parent, a member.
    private bool IsCoMinimal(ReadOnlySpan<int> subset)
    {
        subset.CopyTo(Neighbor);
        for (int gap = subset.Length - 2; gap >= 0; gap--)
        {
            Neighbor[gap] = subset[gap + 1];
            if (!IsMemberOfAll(Neighbor.AsSpan(0, subset.Length - 1)))
            {
                return false;
            }
        }

        return true;
    }
}
