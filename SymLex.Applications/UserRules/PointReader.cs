namespace SymLex.Applications;

/// <summary>A reader whose parts are sets of points.</summary>
internal abstract class PointReader<TResult> : Reader<ReadOnlySpan<int>, TResult>
{
    public sealed override ReadOnlySpan<int> Part(ReadOnlySpan<int> subset) => Labels(subset);

    public sealed override bool ImagePasses(ReadOnlySpan<int> subset, Permutation symmetry, Func<ReadOnlySpan<int>, bool> test)
    {
        int[] image = Map(Labels(subset), symmetry);
        return Enumerable.Range(1, image.Length).All(length => test(image.AsSpan(0, length)));
    }

    public sealed override string DescribeImage(ReadOnlySpan<int> subset, Permutation symmetry) => $"{{{string.Join(',', Map(Labels(subset), symmetry))}}}";

    protected static int[] Map(ReadOnlySpan<int> points, Permutation symmetry) => [.. points.ToArray().Select(point => symmetry[point]).Order()];
}
