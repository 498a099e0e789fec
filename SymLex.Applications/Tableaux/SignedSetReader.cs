using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Reads signed results off the tableaux along their points. A part is a set of points.</summary>
internal abstract class SignedSetReader(int count, Func<Tableau> createTableau) : Reader<ReadOnlySpan<int>, SignedSet>
{
    protected int PointCount => count;

    protected TableauStack Tableaux => field ??= new(createTableau);

    protected SignedSetBuilder Builder { get; } = new(count);

    public sealed override ReadOnlySpan<int> Part(ReadOnlySpan<int> subset) => Labels(subset);

    public sealed override PermutationGroup Stabilizer(SignedSet result, PermutationGroup group) =>
        group.SetStabilizer([.. result.Positive, .. result.Negative]);

    public sealed override int[]? Encode(SignedSet result)
    {
        int[] support = [.. result.Positive.Concat(result.Negative).Order()];
        return support is [.., int last] && last < count ? EncodeSupport(support) : null;
    }

    public sealed override bool StandsFor(ReadOnlySpan<int> subset, SignedSet result) => SignedQuestion.AreAlike(Result(subset), result);

    /// <summary>The subset for a result that has signs at these points.</summary>
    protected abstract int[] EncodeSupport(int[] support);
}
