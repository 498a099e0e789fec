namespace SymLex;

/// <summary>Thrown when a search is cancelled, so that a partial count is never mistaken for a final one.</summary>
/// <param name="summary">What was found before the stop.</param>
/// <param name="cancellationToken">The token that asked for the stop.</param>
public sealed class SearchCanceledException(SearchSummary summary, CancellationToken cancellationToken)
    : OperationCanceledException("The search was cancelled.", cancellationToken)
{
    /// <summary>What was found before the stop; never complete.</summary>
    public SearchSummary Summary { get; } = summary with { IsComplete = false };
}
