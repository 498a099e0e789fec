namespace SymLex;

/// <summary>Lambdas keep nothing for a subset, so every larger element is a candidate.</summary>
internal readonly struct PredicateNode(int elementCount) : INodeData
{
    public int NextCandidate(int from) => from < elementCount ? from : -1;
}

/// <summary>The paper's four searches (all, maximal, co-minimal, feasible) from a membership test alone. One for each worker.</summary>
internal readonly struct PredicateDownset(PredicateRules rules) : IDownset<PredicateNode>, IPruner<PredicateNode>
{
    private readonly int[] _neighbor = new int[rules.ElementCount];

    public int ElementCount => rules.ElementCount;

    public PredicateNode CreateNode() => new(ElementCount);

    public NodeKind Start(ref PredicateNode root) =>
        Extend([], in root, ref root) is not NodeKind.None and var kind ? Confirm([], in root, ref root, kind) : throw EmptySetFails();

    public void RequireEmptySet()
    {
        if (!IsMember([]))
        {
            throw EmptySetFails();
        }
    }

    public NodeKind Extend(ReadOnlySpan<int> subset, in PredicateNode parent, ref PredicateNode node) =>
        (IsMember(subset), rules.Target == PredicateTarget.CoMinimal) switch
        {
            (true, false) => NodeKind.Result | NodeKind.Branch,
            (true, true) => NodeKind.Branch,
            (false, true) => NodeKind.Result,
            (false, false) => NodeKind.None,
        };

    public NodeKind Confirm(ReadOnlySpan<int> subset, in PredicateNode parent, ref PredicateNode node, NodeKind kind) =>
        (kind & NodeKind.Result) == 0 || IsResult(subset) ? kind : kind & ~NodeKind.Result;

    public Pruning Prune(ReadOnlySpan<int> subset, in PredicateNode node)
    {
        int lastChild = int.MaxValue;
        for (int index = 0; index < rules.Pruners.Length && lastChild >= 0; index++)
        {
            lastChild = Math.Min(lastChild, rules.Pruners[index](subset).LastChild);
        }

        return Pruning.StopAfter(lastChild);
    }

    public bool IsMember(ReadOnlySpan<int> subset) => rules.IsMember?.Invoke(subset) ?? true;

    /// <summary>Whether no element, or none of some candidates, can be added.</summary>
    /// <remarks>The new element moves down through the sorted copy, since most members can grow to the right.</remarks>
    public bool IsMaximal(ReadOnlySpan<int> subset, ulong[]? candidates = null)
    {
        subset.CopyTo(_neighbor);
        int slot = subset.Length;
        for (int element = ElementCount - 1; element >= 0 && subset.Length < ElementCount; element--)
        {
            if (slot > 0 && subset[slot - 1] == element)
            {
                _neighbor[slot--] = element;
                continue;
            }

            _neighbor[slot] = element;
            if ((candidates is null || Bits.Contains(candidates, element))
                && IsMember(_neighbor.AsSpan(0, subset.Length + 1)) && ArePrefixesMembers(slot + 1, subset.Length))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsResult(ReadOnlySpan<int> subset) =>
        rules.Target switch
        {
            PredicateTarget.Maximal => IsMaximal(subset),
            PredicateTarget.CoMinimal => IsCoMinimal(subset),
            _ => true,
        } && (rules.IsFeasible?.Invoke(subset) ?? true);

    private static InvalidOperationException EmptySetFails() => new(
        "The empty set fails the test given to Where, so nothing would be found. That test must hold for all subsets of a result; use Accepting for other conditions.");

    // A test may look at the newest element alone, since the search builds each set through its prefixes. This must too.
    private bool ArePrefixesMembers(int shortest, int longest)
    {
        for (int length = shortest; length <= longest; length++)
        {
            if (!IsMember(_neighbor.AsSpan(0, length)))
            {
                return false;
            }
        }

        return true;
    }

    // The gap moves down through the copy. Without its last element the subset is the parent, a member.
    private bool IsCoMinimal(ReadOnlySpan<int> subset)
    {
        subset.CopyTo(_neighbor);
        for (int gap = subset.Length - 2; gap >= 0; gap--)
        {
            _neighbor[gap] = subset[gap + 1];
            if (!IsMember(_neighbor.AsSpan(0, subset.Length - 1)))
            {
                return false;
            }
        }

        return true;
    }
}
