namespace SymLex;

/// <summary>The rules that are data, and that no downset has taken over. All workers share them.</summary>
internal sealed record Constraints
{
    // In place of an element: greater than any.
    private const int None = int.MaxValue;

    // Under a prescribed group: for each element the next of its orbit, and whether it is the first.
    private readonly int[]? _nextInOrbit;
    private readonly bool[]? _startsOrbit;

    public Constraints(int elementCount, int? size, PairTable? pairs, Target target, PermutationGroup? prescribed)
    {
        ElementCount = elementCount;
        Size = size;
        Pairs = pairs?.Rows;
        Target = target;
        Prescribed = prescribed;
        if (prescribed is null)
        {
            return;
        }

        _nextInOrbit = new int[elementCount];
        _startsOrbit = new bool[elementCount];
        foreach (var orbit in prescribed.Orbits())
        {
            _startsOrbit[orbit[0]] = true;
            for (int index = 0; index < orbit.Length; index++)
            {
                _nextInOrbit[orbit[index]] = index + 1 < orbit.Length ? orbit[index + 1] : None;
            }
        }
    }

    public int ElementCount { get; }

    public int? Size { get; }

    /// <summary>For each element, those that go with it; null for all.</summary>
    public ulong[][]? Pairs { get; }

    public PermutationGroup? Prescribed { get; }

    public Target Target { get; init; }

    /// <summary>Whether the downset has a say in which sets are members. If not, these rules and the lambdas say it all.</summary>
    public bool AsksDownset { get; init; }

    public bool HasOrbits => _nextInOrbit is not null;

    public bool IsEmpty => Size is null && Pairs is null && Target == Target.Members && !HasOrbits;

    /// <summary>Whether the newest element of a subset goes with all earlier ones.</summary>
    public bool NewestGoesWithAll(ReadOnlySpan<int> subset)
    {
        if (Pairs is null || subset.IsEmpty)
        {
            return true;
        }

        ulong[] row = Pairs[subset[^1]];
        foreach (int earlier in subset[..^1])
        {
            if (!Bits.Contains(row, earlier))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What a subset may be if results must be unions of orbits. Its parent must have passed as a branch.</summary>
    public NodeKind KindUnderOrbits(ReadOnlySpan<int> subset)
    {
        if (subset is [.. var parent, int newest])
        {
            int owed = LeastOwed(parent);
            bool mayFollow = newest == owed || (newest < owed && _startsOrbit![newest]);
            if (!mayFollow)
            {
                return NodeKind.None;
            }
        }

        return LeastOwed(subset) == None ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
    }

    /// <summary>
    /// The least element that is missing from an orbit which the subset has begun; <see cref="int.MaxValue"/> if none is.
    /// </summary>
    public int LeastOwed(ReadOnlySpan<int> subset)
    {
        int least = None;
        foreach (int element in subset)
        {
            int next = _nextInOrbit![element];
            if (next > subset[^1])
            {
                least = Math.Min(least, next);
            }
        }

        return least;
    }
}
