using System.ComponentModel;

namespace SymLex;

/// <summary>Tells one worker's lambdas what a subset of a downset's elements stands for. An answer lasts until the next call.</summary>
/// <typeparam name="TPart">What the lambdas see of a subset on the way to a result.</typeparam>
/// <typeparam name="TResult">What they see of a result.</typeparam>
/// <remarks>Only those who derive from <see cref="Search{T}"/> need this. The spot check also shows it images of subsets.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SubsetReader<TPart, TResult>
    where TPart : allows ref struct
    where TResult : allows ref struct
{
    /// <summary>The part that a member of the downset stands for.</summary>
    public abstract TPart Part(ReadOnlySpan<int> subset);

    /// <summary>The result that a result of the downset stands for.</summary>
    public abstract TResult Result(ReadOnlySpan<int> subset);

    /// <summary>What a message calls a subset.</summary>
    public abstract string Describe(ReadOnlySpan<int> subset);

    /// <summary>The size of what a subset stands for, which must grow with the subset; by default, its number of elements.</summary>
    public virtual int Size(ReadOnlySpan<int> subset) => subset.Length;

    /// <summary>Turns a pruner's bound on what is added next into one on elements; by default, they are the same.</summary>
    /// <param name="bound">At least 0.</param>
    public virtual int LastElement(int bound) => bound;
}
