namespace SymLex.Applications;

/// <summary>Tells one thread what a subset of a strategy's elements stands for. Spans and parts last until the next call.</summary>
internal abstract class Reader<TPart, TResult>
    where TPart : allows ref struct
{
    /// <summary>As <see cref="ResultView{T}.Labels"/>.</summary>
    public abstract ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset);

    public abstract TPart Part(ReadOnlySpan<int> subset);

    public abstract TResult Result(ReadOnlySpan<int> subset);

    /// <summary>Turns a user's bound on what is added next into one on elements.</summary>
    public virtual int LastElement(int bound) => bound;

    public virtual int Size(ReadOnlySpan<int> subset) => Labels(subset).Length;

    /// <summary>The elements of a group that keep a result. Any thread may ask.</summary>
    public abstract PermutationGroup Stabilizer(TResult result, PermutationGroup group);

    public abstract TResult Image(TResult result, Permutation symmetry);

    /// <summary>Whether the image of a part, and each start of it, passes a test, as it must on the search's way to it.</summary>
    public abstract bool ImagePasses(ReadOnlySpan<int> subset, Permutation symmetry, Func<TPart, bool> test);

    public abstract string DescribeImage(ReadOnlySpan<int> subset, Permutation symmetry);

    public virtual string Describe(TResult result) => $"{result}";
}
