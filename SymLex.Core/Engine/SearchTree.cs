using System.Numerics;

namespace SymLex;

/// <summary>A downset, pruner and group with their types hidden, so that only the walker is generic.</summary>
internal abstract class SearchTree(PermutationGroup group)
{
    // A worker's frames may take this much, however small the budget.
    private const long NegligibleFrameBytes = 32 << 20;

    public PermutationGroup Group => group;

    /// <summary>Whether the frames are <see cref="IClosureNode"/>s.</summary>
    public abstract bool HasClosures { get; }

    public abstract bool HasOwnChecker { get; }

    public abstract Type NodeType { get; }

    public static SearchTree Of<TDownset, TNode, TPruner>(
        Func<TDownset> createDownset, Func<TPruner> createPruner, PermutationGroup group, Func<TDownset, ILexMinChecker>? createChecker)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
        where TPruner : IPruner<TNode> => new Typed<TDownset, TNode, TPruner>(createDownset, createPruner, group, createChecker);

    /// <summary>Builds the checker's shared tables, and returns what makes one walker for each worker.</summary>
    public Func<Walker> CreateWalkerFactory(SearchOptions options)
    {
        var order = Group.Order;
        var chooseChecker = PrepareCheckers(options);
        return () =>
        {
            var (walker, ownChecker) = CreateWalker(order);
            walker.FrameBudget = Math.Max(options.MemoryBudget / options.Threads, NegligibleFrameBytes);
            walker.Use(chooseChecker(walker, ownChecker));
            return walker;
        };
    }

    /// <summary>A walker that takes every subset for lex-min.</summary>
    public abstract Walker CreateWalkerWithoutSymmetry(bool prunes);

    private protected abstract (Walker Walker, ILexMinChecker? OwnChecker) CreateWalker(BigInteger groupOrder);

    /// <summary>Returns what gives a walker its checker, given the user's own for it. A trivial group needs none.</summary>
    private Func<Walker, ILexMinChecker?, ILexMinChecker?> PrepareCheckers(SearchOptions options)
    {
        // A second count must not share a fault of the user's checker.
        bool keepsOwn = HasOwnChecker && options.CheckerSwap is null;
        bool comparesOwn = HasClosures && options.SpotChecks;
        if (keepsOwn && !comparesOwn)
        {
            return static (_, own) => own;
        }

        if (Group.Order.IsOne)
        {
            return (_, own) => keepsOwn ? own : null;
        }

        if (HasClosures)
        {
            var createForClosures = LexMinChecker.CreateUnguardedClosureFactory(Group, options);
            return keepsOwn
                ? (walker, own) => new ComparedChecker(own!, createForClosures(walker.Gained))
                : (walker, _) => createForClosures(walker.Gained);
        }

        // A user's checker that is the library's own for closures is replaced by another checker for the same closures.
        var createPlain = LexMinChecker.CreateUnguardedFactory(Group, options);
        return (_, own) => own is GuardedChecker { Inner: ChainChecker { Gained: { } gained } }
            ? LexMinChecker.CreateUnguardedClosureFactory(Group, options)(gained)
            : createPlain();
    }

    private sealed class Typed<TDownset, TNode, TPruner>(
        Func<TDownset> createDownset, Func<TPruner> createPruner, PermutationGroup group, Func<TDownset, ILexMinChecker>? createChecker)
        : SearchTree(group)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
        where TPruner : IPruner<TNode>
    {
        public override bool HasClosures => default(TNode) is IClosureNode;

        public override bool HasOwnChecker => createChecker is not null;

        public override Type NodeType => typeof(TNode);

        public override Walker CreateWalkerWithoutSymmetry(bool prunes) => prunes
            ? new Walker<TDownset, TNode, TPruner>(createDownset(), createPruner(), Group.Degree, groupOrder: 1)
            : new Walker<TDownset, TNode, NoPruner<TNode>>(createDownset(), default, Group.Degree, groupOrder: 1);

        private protected override (Walker Walker, ILexMinChecker? OwnChecker) CreateWalker(BigInteger groupOrder)
        {
            var downset = createDownset();
            if (downset.ElementCount != Group.Degree)
            {
                throw new InvalidOperationException(
                    $"The factory has made downsets of {Group.Degree} and of {downset.ElementCount} elements. "
                    + "It must always make the same downset.");
            }

            var ownChecker = createChecker?.Invoke(downset);
            return (new Walker<TDownset, TNode, TPruner>(downset, createPruner(), Group.Degree, groupOrder), ownChecker);
        }
    }
}
