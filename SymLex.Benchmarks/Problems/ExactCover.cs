namespace SymLex.Benchmarks;

/// <summary>The sets of options that use each item once. A frame's other bits are the items that are still open.</summary>
internal readonly struct ExactCover : IDownset<FreeElements>, IPruner<FreeElements>
{
    private readonly int[][] _options;
    private readonly ulong[][] _optionsOfItem;
    private readonly int[] _lastOption;

    private ExactCover(int itemCount, int[][] options)
    {
        int[] UsersOf(int item) => [.. Enumerable.Range(0, options.Length).Where(option => options[option].Contains(item))];
        int[][] users = [.. Enumerable.Range(0, itemCount).Select(UsersOf)];
        _options = options;
        _optionsOfItem = Array.ConvertAll(users, some => FreeElements.SetOf(options.Length, some));
        _lastOption = Array.ConvertAll(users, Enumerable.Max);
    }

    public int ElementCount => _options.Length;

    public static SubsetSearch Of(int itemCount, int[][] options, PermutationGroup group)
    {
        var cover = new ExactCover(itemCount, options);
        return Subsets.Of<ExactCover, FreeElements>(cover).PruneWith(cover).UpTo(group);
    }

    public FreeElements CreateNode() => new(ElementCount, _lastOption.Length);

    public NodeKind Start(ref FreeElements root)
    {
        Bits.Fill(root.Free, ElementCount);
        Bits.Fill(root.Other, _lastOption.Length);
        return NodeKind.Branch;
    }

    public NodeKind Extend(ReadOnlySpan<int> subset, in FreeElements parent, ref FreeElements node)
    {
        parent.Free.CopyTo(node.Free, 0);
        parent.Other.CopyTo(node.Other, 0);
        foreach (int item in _options[subset[^1]])
        {
            Bits.Except(node.Free, _optionsOfItem[item], node.Free);
            Bits.Remove(node.Other, item);
        }

        return Bits.Next(node.Other, 0) < 0 ? NodeKind.Result : NodeKind.Branch;
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in FreeElements parent, ref FreeElements node, NodeKind kind) => kind;

    // Some later option must use the first open item.
    public Pruning Prune(ReadOnlySpan<int> subset, in FreeElements node)
    {
        int last = _lastOption[Bits.Next(node.Other, 0)];
        int next = node.NextCandidate(subset.IsEmpty ? 0 : subset[^1] + 1);
        return next >= 0 && next <= last ? Pruning.StopAfter(last) : Pruning.Cut;
    }
}
