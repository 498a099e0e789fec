namespace SymLex.Applications;

/// <summary>Tells one thread what a subset of a strategy's elements stands for, and the other way round.</summary>
internal abstract class Reader<TPart, TResult> : SubsetReader<TPart, TResult>
    where TPart : allows ref struct
{
    /// <summary>As <see cref="ResultView{T}.Labels"/>.</summary>
    public abstract ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset);

    public override int Size(ReadOnlySpan<int> subset) => Labels(subset).Length;

    public override string Describe(ReadOnlySpan<int> subset) => Sets.Format(Labels(subset));

    /// <summary>The elements of a group that keep a result. Any thread may ask.</summary>
    public abstract PermutationGroup Stabilizer(TResult result, PermutationGroup group);

    /// <summary>The only subset that could stand for an object; null if none could.</summary>
    public abstract int[]? Encode(TResult result);

    /// <summary>Whether a result of the downset, which <see cref="Encode"/> gave for an object, does stand for it.</summary>
    public virtual bool StandsFor(ReadOnlySpan<int> subset, TResult result) => true;
}
