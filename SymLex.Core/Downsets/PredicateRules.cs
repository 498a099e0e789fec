using System.Collections.Immutable;

namespace SymLex;

internal enum PredicateTarget
{
    Members,
    Maximal,
    CoMinimal,
}

/// <summary>The lambdas of a <see cref="PredicateSearch"/>. A missing test always passes.</summary>
internal sealed record PredicateRules(int ElementCount)
{
    public Func<ReadOnlySpan<int>, bool>? IsMember { get; init; }

    public Func<ReadOnlySpan<int>, bool>? IsFeasible { get; init; }

    public ImmutableArray<Func<ReadOnlySpan<int>, Pruning>> Pruners { get; init; } = [];

    public PredicateTarget Target { get; init; }

    public int TestCount { get; init; }

    /// <summary>The same tests on renamed elements. Pruners depend on the order, and are left out.</summary>
    public PredicateRules Relabel(Permutation newLabels)
    {
        var oldLabels = newLabels.Inverse();
        return this with
        {
            IsMember = IsMember is { } isMember ? subset => HoldsForAllPrefixes(isMember, Original(subset)) : null,
            IsFeasible = IsFeasible is { } isFeasible ? subset => isFeasible(Original(subset)) : null,
            Pruners = [],
        };

        int[] Original(ReadOnlySpan<int> subset)
        {
            int[] original = ImageArrays.Product(subset.ToArray(), oldLabels.ImageArray);
            Array.Sort(original);
            return original;
        }
    }

    private static bool HoldsForAllPrefixes(Func<ReadOnlySpan<int>, bool> test, int[] subset)
    {
        int length = 0;
        while (length <= subset.Length && test(subset.AsSpan(0, length)))
        {
            length++;
        }

        return length > subset.Length;
    }
}
