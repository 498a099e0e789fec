using System.Collections.Immutable;

namespace SymLex;

/// <summary>A search whose results are subsets, each in increasing order. <see cref="Subsets"/> starts one.</summary>
public abstract class SubsetSearch : Search<ImmutableArray<int>>
{
    private protected SubsetSearch()
    {
    }

    /// <summary>Wraps this search for a class derived from <see cref="Search{T}"/>, whose results the subsets stand for.</summary>
    /// <typeparam name="T">The type of those results.</typeparam>
    /// <param name="decode">Builds the result that a subset stands for.</param>
    public SearchPlan<T> Plan<T>(Func<ReadOnlySpan<int>, T> decode)
    {
        ArgumentNullException.ThrowIfNull(decode);
        return new SearchPlan<T>(CreateTree(), decode) { Identity = Identity is { } identity ? () => identity : null };
    }

    /// <inheritdoc/>
    protected sealed override SearchPlan<ImmutableArray<int>> Prepare(SearchOptions options, CancellationToken cancellationToken) =>
        Plan(static subset => ImmutableArray.Create(subset));

    /// <summary>What stored files know the search by; null if it has no name.</summary>
    private protected abstract string? Identity { get; }

    private protected abstract SearchTree CreateTree();
}
