using System.Collections.Immutable;
using System.ComponentModel;

namespace SymLex;

/// <summary>A search whose results are subsets, each in increasing order. <see cref="Subsets"/> starts one.</summary>
public abstract class SubsetSearch : Search<ImmutableArray<int>>
{
    private protected SubsetSearch()
    {
    }

    /// <summary>Kept for the next call of <see cref="ClassOf"/>.</summary>
    private SearchPlan<ImmutableArray<int>> PlainPlan => field ??= CreatePlan(new SearchOptions(), allowsOrbits: false);

    /// <summary>The class that this search would list for one of its results.</summary>
    /// <param name="set">The elements of the result, in any order.</param>
    /// <exception cref="ArgumentException">The set is no result, or an element is out of range or repeated.</exception>
    public Orbit<ImmutableArray<int>> ClassOf(params ReadOnlySpan<int> set) =>
        PlainPlan.FindClass(set) ?? throw new ArgumentException($"{SetText.Of(set.ToArray())} is no result of this search.", nameof(set));

    /// <summary>Wraps this search for a class derived from <see cref="Search{T}"/>, whose results the subsets stand for.</summary>
    /// <typeparam name="T">The type of those results.</typeparam>
    /// <param name="decode">Builds the result that a subset stands for.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SearchPlan<T> Plan<T>(Func<ReadOnlySpan<int>, T> decode)
    {
        ArgumentNullException.ThrowIfNull(decode);
        var plan = CreatePlan(new SearchOptions(), allowsOrbits: false);
        return new SearchPlan<T>(plan.Search, decode) { Identity = plan.Identity };
    }

    /// <inheritdoc/>
    protected sealed override SearchPlan<ImmutableArray<int>> Prepare(SearchOptions options, CancellationToken cancellationToken) =>
        CreatePlan(options, allowsOrbits: true);

    private protected static ImmutableArray<int> ToArray(ReadOnlySpan<int> subset) => ImmutableArray.Create(subset);

    /// <param name="options">The memory budget.</param>
    /// <param name="allowsOrbits">False if the subsets of the plan must be sets of the user's elements.</param>
    private protected abstract SearchPlan<ImmutableArray<int>> CreatePlan(SearchOptions options, bool allowsOrbits);
}
