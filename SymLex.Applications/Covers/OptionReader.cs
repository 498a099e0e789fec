using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Spells out the options of a cover's elements.</summary>
/// <param name="options">The user's values.</param>
/// <param name="elementCount">The number of elements.</param>
/// <param name="decode">Gives the positions of some elements' options, in increasing order, and may write them to the buffer.</param>
internal sealed class OptionReader<T>(
    ImmutableArray<T> options, int elementCount, Func<ReadOnlySpan<int>, Span<int>, ReadOnlySpan<int>> decode)
    : Reader<Subset<T>, Subset<T>>
{
    private readonly int[] _labels = new int[options.Length];

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => decode(subset, _labels);

    public override Subset<T> Part(ReadOnlySpan<int> subset) => new(options, Labels(subset));

    public override Subset<T> Result(ReadOnlySpan<int> subset) => Part(subset);

    public override string Describe(ReadOnlySpan<int> subset) => Part(subset).ToString();

    // The order of the search is the library's own, so a user's bound says nothing about it.
    public override int LastElement(int bound) => int.MaxValue;

    public override PermutationGroup Stabilizer(Subset<T> result, PermutationGroup group) => group.SetStabilizer(result.Indices.AsSpan());

    public override int[]? Encode(Subset<T> result) => Sets.Encode(result.Indices, elementCount, Labels);

    // A subset of other values may have the same positions.
    public override bool StandsFor(ReadOnlySpan<int> subset, Subset<T> result) => Result(subset) == result;

    /// <summary>The values as text, for stored files of a search whose lambdas may look at them.</summary>
    public static string Identify(ImmutableArray<T> options, SearchRules<Subset<T>, Subset<T>> rules) =>
        rules.IsMember is null && rules.IsResult is null ? "" : $" values={new Subset<T>(options, SubsetOrder.First(options.Length))}";
}
