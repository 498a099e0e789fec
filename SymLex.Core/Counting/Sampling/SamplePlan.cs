using System.ComponentModel;

namespace SymLex;

/// <summary>How to draw results from a count that needs no search.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <param name="Count">Has all results, and may have more.</param>
/// <param name="CreateReader">
/// Makes one worker's way from elements in increasing order to what they make up, and whether that is a result.
/// </param>
/// <param name="Tables">Is disposed when the draws are over.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SamplePlan<T>(CountPlan Count, Func<Func<int[], (bool IsResult, T Value)>> CreateReader, IDisposable? Tables);
