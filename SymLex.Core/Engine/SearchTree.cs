namespace SymLex;

/// <summary>A downset, pruner and group with their types hidden, so that only the walker is generic.</summary>
internal sealed class SearchTree(PermutationGroup group, Func<SearchOptions, Func<Walker>> createWalkerFactory)
{
    public PermutationGroup Group => group;

    public static SearchTree Of<TDownset, TNode, TPruner>(
        Func<TDownset> createDownset, Func<TPruner> createPruner, PermutationGroup group, Func<TDownset, ILexMinChecker>? createChecker)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
        where TPruner : IPruner<TNode> =>
        new(group, options =>
        {
            var builtIn = createChecker is null && !group.Order.IsOne ? LexMinChecker.CreateFactory(group, options) : null;
            return () =>
            {
                var downset = createDownset();
                var checker = createChecker is null ? builtIn?.Invoke() : createChecker(downset);
                return new Walker<TDownset, TNode, TPruner>(downset, createPruner(), checker, group.Order);
            };
        });

    /// <summary>Builds the checker's shared tables, and returns what makes one walker for each worker.</summary>
    public Func<Walker> CreateWalkerFactory(SearchOptions options) => createWalkerFactory(options);
}
