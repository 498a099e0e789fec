using System.Numerics;

namespace SymLex;

/// <summary>One thread's position in the search tree: a path from the root, and the children still open beside it.</summary>
internal abstract class Walker(BigInteger groupOrder)
{
    private protected const int NothingPending = -1;
    private protected const int ReplayPending = -2;

    /// <summary>Entry <c>d</c> is the element that leads from depth <c>d</c> to the next.</summary>
    private protected int[] _path = [];

    /// <summary>Entry <c>d</c> is about the children of the node at depth <c>d</c>.</summary>
    private protected Siblings[] _siblings = [];

    /// <summary>The depth down to which the frames are those of branches on the path; -1 if the root is no branch.</summary>
    private protected int _openDepth = -1;

    /// <summary>For <see cref="Salvage"/>: while <see cref="Search"/> builds a child, the depth of its parent.</summary>
    /// <remarks>It is <see cref="ReplayPending"/> while the unit's path is rebuilt, and otherwise <see cref="NothingPending"/>.</remarks>
    private protected int _pendingDepth = NothingPending;

    /// <summary>For <see cref="Salvage"/>: while the guide works, the depth of the current subset. Otherwise it is negative.</summary>
    private protected int _guidedDepth = NothingPending;

    /// <summary>Null when the group is trivial.</summary>
    private protected ILexMinChecker? _checker;

    /// <summary>The checker, if the test of an only child that is no result may be put off.</summary>
    private protected IPatientChecker? _patientChecker;

    /// <summary>Helps <see cref="Search"/> alone, so probes always see the same tree; null for none.</summary>
    public Guide? Guide { get; set; }

    /// <summary>Whether the guide's solver knows all rules, as it does wherever the count may stand in for the search.</summary>
    /// <remarks>Where the guide knows the results, no pruner is then asked, and without symmetry not even the downset.</remarks>
    public bool TrustsGuide { get; set; }

    public BigInteger GroupOrder => groupOrder;

    /// <summary>The bytes that its frames may take. How deep a search goes cannot be known beforehand.</summary>
    public long FrameBudget { get; set; } = long.MaxValue;

    /// <summary>The order of the stabiliser of the subset, of this size, that the last step accepted.</summary>
    public BigInteger StabilizerOrder(int size) => size == 0 ? groupOrder : (_checker?.StabilizerOrder ?? BigInteger.One);

    /// <summary>Sets the checker, before the first step.</summary>
    public void Use(ILexMinChecker? checker)
    {
        _checker = checker;
        _patientChecker = checker as IPatientChecker;
    }

    /// <summary>For closures: what the subset under test gained over its parent.</summary>
    public abstract ReadOnlySpan<int> Gained();

    /// <summary>For closures: what the subset of this size on the path gained over its parent.</summary>
    public abstract ReadOnlySpan<int> GainedAt(int size);

    /// <summary>Makes the tree the same for every checker.</summary>
    public void CheckEveryBranch() => _patientChecker = null;

    /// <summary>Builds the root, and says what it is.</summary>
    public abstract NodeKind Start();

    /// <summary>Builds a child of the open node at this depth, and says which of the wanted flags it has.</summary>
    public abstract NodeKind Enter(int depth, int element, NodeKind wanted);

    /// <summary>Searches everything below a unit, unless the worker takes the rest away.</summary>
    public abstract void Search(WorkUnit unit, Worker worker);

    /// <summary>The first child of the open node at this depth that is at least <paramref name="from"/> and not pruned, or -1.</summary>
    public abstract int NextChild(int depth, int from);

    /// <summary>Rebuilds the frames along a path, keeping those that it shares with the last one.</summary>
    /// <returns>False if the path is no longer worth searching, as happens when a bound has improved.</returns>
    public bool MoveTo(ReadOnlySpan<int> path)
    {
        if (_openDepth < 0 && (Start() & NodeKind.Branch) == 0)
        {
            return false;
        }

        int shared = path.CommonPrefixLength(_path.AsSpan(0, _openDepth));
        for (int depth = shared; depth < path.Length; depth++)
        {
            int element = path[depth];
            if (NextChild(depth, element) != element || Enter(depth, element, NodeKind.Branch) == NodeKind.None)
            {
                return false;
            }
        }

        _openDepth = path.Length;
        return true;
    }

    /// <summary>Makes the next move start from the root.</summary>
    public void Forget() => _openDepth = -1;

    /// <summary>Builds a subset through its prefixes, as the search would, and says what it is.</summary>
    public NodeKind Reach(ReadOnlySpan<int> subset)
    {
        if (subset.IsEmpty)
        {
            return Start();
        }

        int depth = subset.Length - 1;
        bool isCandidate = MoveTo(subset[..depth]) && NextChild(depth, subset[depth]) == subset[depth];
        return isCandidate ? Enter(depth, subset[depth], NodeKind.Result | NodeKind.Branch) : NodeKind.None;
    }

    /// <summary>After an exception in <see cref="Search"/>: all of the unit that is not done. Null if that cannot be told.</summary>
    public List<WorkUnit>? Salvage(WorkUnit unit)
    {
        if (_guidedDepth >= 0)
        {
            return DetachAll(unit.Path.Length, _guidedDepth);
        }

        if (_pendingDepth == ReplayPending)
        {
            return [unit];
        }

        if (_pendingDepth == NothingPending)
        {
            return null;
        }

        // The child that was being built is still to do.
        _siblings[_pendingDepth].Next--;
        return DetachAll(unit.Path.Length, _pendingDepth);
    }

    /// <summary>Gives up all children still to come, from one depth to another.</summary>
    public List<WorkUnit> DetachAll(int top, int depth)
    {
        List<WorkUnit> units = [];
        for (int level = top; level <= depth; level++)
        {
            if (Detach(level, keepsFirst: false) is { } unit)
            {
                units.Add(unit);
            }
        }

        return units;
    }

    /// <summary>Gives up the children still to come at one depth, or all except the first of them; null if there are none.</summary>
    public WorkUnit? Detach(int depth, bool keepsFirst)
    {
        ref var siblings = ref _siblings[depth];
        int first = NextChild(depth, siblings.Next);
        if (keepsFirst && first >= 0)
        {
            first = NextChild(depth, first + 1);
        }

        if (first < 0 || first > siblings.Last)
        {
            return null;
        }

        var unit = new WorkUnit(_path[..depth], first, siblings.Last);
        siblings.Last = first - 1;
        return unit;
    }

    private protected struct Siblings
    {
        /// <summary>The children from here to <see cref="Last"/> are this walker's to search.</summary>
        public int Next;

        public int Last;

        /// <summary>The last child that the pruner allows, whoever searches it.</summary>
        public int Limit;

        /// <summary>The nodes that the walker had searched when it entered their parent.</summary>
        public long NodesAtEntry;
    }
}
