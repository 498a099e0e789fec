using System.ComponentModel;

namespace SymLex;

/// <summary>Thrown when a search is cancelled, so that a partial count is never mistaken for a final one.</summary>
/// <param name="summary">What was found before the stop.</param>
/// <param name="cancellationToken">The token that asked for the stop.</param>
public sealed class SearchCanceledException(SearchSummary summary, CancellationToken cancellationToken)
    : OperationCanceledException("The search was cancelled.", cancellationToken)
{
    private object? _bestSoFar;

    /// <summary>What was found before the stop; never complete.</summary>
    public SearchSummary Summary { get; } = summary with { IsComplete = false };

    /// <summary>The exception for a search for a minimum, which keeps the best result that was found.</summary>
    /// <typeparam name="T">The type of the results.</typeparam>
    /// <param name="bestSoFar">What was found before the stop.</param>
    /// <param name="cancellationToken">The token that asked for the stop.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static SearchCanceledException With<T>(Optimum<T> bestSoFar, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(bestSoFar);
        var exception = new SearchCanceledException(bestSoFar.Summary, cancellationToken);
        exception._bestSoFar = bestSoFar with { Summary = exception.Summary };
        return exception;
    }

    /// <summary>For a search for a minimum, the best result before the stop, if any. Its value is only an upper bound.</summary>
    /// <typeparam name="T">The type of the results.</typeparam>
    /// <exception cref="InvalidCastException">The results are of another type.</exception>
    public Optimum<T> BestSoFar<T>() => (Optimum<T>?)_bestSoFar ?? new(null, null, Summary);
}
