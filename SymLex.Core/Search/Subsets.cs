namespace SymLex;

/// <summary>The entry point for searching a downset of your own, from one lambda to a tuned strategy.</summary>
public static class Subsets
{
    /// <summary>All subsets of the elements 0 to <paramref name="elementCount"/> - 1, to be narrowed by lambdas.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
    public static PredicateSearch Of(int elementCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(elementCount);
        return new PredicateSearch(elementCount);
    }

    /// <summary>All sets of some values of your own, to be narrowed by lambdas.</summary>
    /// <typeparam name="T">The type of the values. They compare by content, as in <see cref="ContentComparer"/>.</typeparam>
    /// <param name="elements">
    /// Distinct values. Their order decides which set stands for a class, and can change the time many times over.
    /// </param>
    /// <exception cref="ArgumentException">A value is repeated.</exception>
    public static ElementSearch<T> From<T>(IEnumerable<T> elements) => From(elements, comparer: null);

    /// <summary>All sets of some values of your own, which a comparer tells apart.</summary>
    /// <typeparam name="T">The type of the values.</typeparam>
    /// <param name="elements">
    /// Distinct values. Their order decides which set stands for a class, and can change the time many times over.
    /// </param>
    /// <param name="comparer">
    /// Recognises the images of the values under a symmetry; null to compare by content. For floating-point coordinates
    /// it may allow a tolerance, and then needs no hash code.
    /// </param>
    /// <exception cref="ArgumentException">A value is repeated.</exception>
    public static ElementSearch<T> From<T>(IEnumerable<T> elements, IEqualityComparer<T>? comparer) =>
        new(new Numbering<T>(elements, comparer));

    /// <summary>The results of a downset strategy that all workers share.</summary>
    /// <typeparam name="TDownset">The downset; a struct is inlined.</typeparam>
    /// <typeparam name="TNode">Its frame.</typeparam>
    public static DownsetSearch<TDownset, TNode, NoPruner<TNode>> Of<TDownset, TNode>(TDownset downset)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData => Of<TDownset, TNode>(() => downset);

    /// <summary>The results of a downset strategy that has state. Each worker gets its own.</summary>
    /// <typeparam name="TDownset">The downset; a struct is inlined.</typeparam>
    /// <typeparam name="TNode">Its frame.</typeparam>
    public static DownsetSearch<TDownset, TNode, NoPruner<TNode>> Of<TDownset, TNode>(Func<TDownset> createDownset)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(createDownset);
        return new(createDownset, static () => default, createChecker: null, PermutationGroup.Trivial(createDownset().ElementCount), new());
    }

    internal static PermutationGroup RequireDegree(PermutationGroup group, int elementCount)
    {
        ArgumentNullException.ThrowIfNull(group);
        return group.Degree == elementCount
            ? group
            : throw new ArgumentException($"The group permutes {group.Degree} elements, but the search has {elementCount}.", nameof(group));
    }
}
