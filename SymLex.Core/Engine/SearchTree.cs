namespace SymLex;

/// <summary>A downset, pruner and group with their types hidden, so that only the walker is generic.</summary>
internal abstract class SearchTree(PermutationGroup group)
{
    public PermutationGroup Group => group;

    /// <summary>False with a checker of the user's, under which subsets may stand for something else.</summary>
    public abstract bool HasPlainSubsets { get; }

    public static SearchTree Of<TDownset, TNode, TPruner>(
        Func<TDownset> createDownset, Func<TPruner> createPruner, PermutationGroup group, Func<TDownset, ILexMinChecker>? createChecker)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
        where TPruner : IPruner<TNode> => new Typed<TDownset, TNode, TPruner>(createDownset, createPruner, group, createChecker);

    /// <summary>Builds the checker's shared tables, and returns what makes one walker for each worker.</summary>
    public abstract Func<Walker> CreateWalkerFactory(SearchOptions options);

    /// <summary>A walker that takes every subset for lex-min.</summary>
    public abstract Walker CreateWalkerWithoutSymmetry(bool prunes);

    private sealed class Typed<TDownset, TNode, TPruner>(
        Func<TDownset> createDownset, Func<TPruner> createPruner, PermutationGroup group, Func<TDownset, ILexMinChecker>? createChecker)
        : SearchTree(group)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
        where TPruner : IPruner<TNode>
    {
        public override bool HasPlainSubsets => createChecker is null;

        public override Func<Walker> CreateWalkerFactory(SearchOptions options)
        {
            var order = Group.Order;
            var builtIn = createChecker is null && !order.IsOne ? LexMinChecker.CreateFactory(Group, options) : null;
            return () =>
            {
                var downset = createDownset();
                var checker = createChecker is null ? builtIn?.Invoke() : createChecker(downset);
                return new Walker<TDownset, TNode, TPruner>(downset, createPruner(), checker, order);
            };
        }

        public override Walker CreateWalkerWithoutSymmetry(bool prunes) => prunes
            ? new Walker<TDownset, TNode, TPruner>(createDownset(), createPruner(), checker: null, groupOrder: 1)
            : new Walker<TDownset, TNode, NoPruner<TNode>>(createDownset(), default, checker: null, groupOrder: 1);
    }
}
