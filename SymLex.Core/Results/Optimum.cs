namespace SymLex;

/// <summary>The outcome of a search for the best result.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <param name="Best">The class of one best result; null if there is no result at all.</param>
/// <param name="Value">Its value; null if there is no result at all.</param>
/// <param name="Summary">The work that was done. Its counts are those of the class that is returned.</param>
public sealed record Optimum<T>(Orbit<T>? Best, long? Value, SearchSummary Summary);
