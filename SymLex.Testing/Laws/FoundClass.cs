using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Testing;

/// <summary>A class that a search has listed.</summary>
/// <param name="Labels">Its representative, as the search's labels.</param>
/// <param name="Result">Its representative, as the search's result.</param>
/// <param name="Size">The number of its members.</param>
internal sealed record FoundClass(string Labels, object? Result, BigInteger Size)
{
    public (string, BigInteger) Key => (Labels, Size);

    // The labels of these are not what a user knows them by.
    private bool ShowsResult => Result is Triangulation or SignedSet || Result?.GetType().Name == typeof(Subset<>).Name;

    public override string ToString() => $"{(ShowsResult ? Result : Labels)} with orbit size {Size}";
}
