namespace SymLex;

/// <summary>A user's lambdas as one worker asks them: about subsets of elements. A missing test always passes.</summary>
/// <param name="Describe">What a message calls a subset.</param>
internal sealed record Lambdas(Func<ReadOnlySpan<int>, string> Describe)
{
    public Func<ReadOnlySpan<int>, bool>? IsMember { get; init; }

    public Func<ReadOnlySpan<int>, bool>? IsResult { get; init; }

    public Func<ReadOnlySpan<int>, Pruning>? Prune { get; init; }

    public Func<ReadOnlySpan<int>, long>? Cost { get; init; }

    public Func<ReadOnlySpan<int>, long>? LowerBound { get; init; }

    /// <summary>Null where the size of a subset is its length.</summary>
    public Func<ReadOnlySpan<int>, int>? SizeOf { get; init; }

    public bool IsEmpty => IsMember is null && IsResult is null && Prune is null && Cost is null;

    public static Lambdas Of<TPart, TResult>(SearchRules<TPart, TResult> rules, SubsetReader<TPart, TResult> reader)
        where TPart : allows ref struct
        where TResult : allows ref struct
    {
        bool isPlain = reader is PlainReader;
        return new(reader.Describe)
        {
            IsMember = OnParts(rules.IsMember),
            IsResult = OnResults(rules.IsResult),
            Prune = PruneOnElements(rules.Prune),
            Cost = OnResults(rules.Cost),
            LowerBound = OnParts(rules.LowerBound),
            SizeOf = isPlain ? null : reader.Size,
        };

        // A lambda on plain subsets is called as it is, which saves two calls at every node.
        Func<ReadOnlySpan<int>, T>? OnParts<T>(Func<TPart, T>? lambda) => isPlain || lambda is null
            ? lambda as Func<ReadOnlySpan<int>, T>
            : subset => lambda(reader.Part(subset));

        Func<ReadOnlySpan<int>, T>? OnResults<T>(Func<TResult, T>? lambda) => isPlain || lambda is null
            ? lambda as Func<ReadOnlySpan<int>, T>
            : subset => lambda(reader.Result(subset));

        Func<ReadOnlySpan<int>, Pruning>? PruneOnElements(Func<TPart, Pruning>? prune) => isPlain || prune is null
            ? OnParts(prune)
            : subset => BoundOnElements(prune(reader.Part(subset)));

        // To cut all children or to keep them all means the same for elements.
        Pruning BoundOnElements(Pruning pruning) =>
            pruning.LastChild is < 0 or int.MaxValue ? pruning : Pruning.StopAfter(reader.LastElement(pruning.LastChild));
    }

    /// <summary>The length of the shortest prefix of a set that is no member, or -1. None after it is asked about.</summary>
    /// <param name="set">In increasing order.</param>
    /// <param name="passed">The length of a prefix that is known to have passed, with all shorter ones.</param>
    public int FindFailingPrefix(ReadOnlySpan<int> set, int passed = 0)
    {
        if (IsMember is null)
        {
            return -1;
        }

        for (int length = passed + 1; length <= set.Length; length++)
        {
            if (!IsMember(set[..length]))
            {
                return length;
            }
        }

        return -1;
    }

    /// <summary>The same tests on renamed elements. A pruner depends on the order, and is left out.</summary>
    public Lambdas Relabel(Permutation newLabels)
    {
        var oldLabels = newLabels.Inverse();
        return new(subset => Describe(oldLabels.ImageOf(subset)))
        {
            IsMember = IsMember is null ? null : IsRelabeledMember,
            IsResult = IsResult is null ? null : subset => IsResult(oldLabels.ImageOf(subset)),
        };

        // The old labels come in another order, so none of their prefixes is known to have passed.
        bool IsRelabeledMember(ReadOnlySpan<int> subset) =>
            subset.IsEmpty ? IsMember!([]) : FindFailingPrefix(oldLabels.ImageOf(subset)) < 0;
    }
}
