namespace SymLex;

/// <summary>The reader of subsets that stand for themselves.</summary>
/// <param name="describe">What to call a subset; by default, its numbers.</param>
internal sealed class PlainReader(Func<ReadOnlySpan<int>, string>? describe = null) : SubsetReader<ReadOnlySpan<int>, ReadOnlySpan<int>>
{
    public override ReadOnlySpan<int> Part(ReadOnlySpan<int> subset) => subset;

    public override ReadOnlySpan<int> Result(ReadOnlySpan<int> subset) => subset;

    public override string Describe(ReadOnlySpan<int> subset) => describe?.Invoke(subset) ?? SetText.Of(subset.ToArray());
}
