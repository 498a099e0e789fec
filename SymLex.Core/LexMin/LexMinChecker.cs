namespace SymLex;

/// <summary>Makes the built-in lex-min checkers.</summary>
public static class LexMinChecker
{
    // Beyond these, a pass over the whole group, or building its table, costs more than following the chain.
    private const int MaxTabulatedOrder = 1500;
    private const long MaxTabulatedImages = 1 << 25;

    // On more points, or where one point leaves little of the group, the ladder's whole permutations cost more than its fewer ties save.
    private const int MaxLadderDegree = 4096;
    private const int LeastLadderStabilizer = 100;

    // Measured: the ladders for Steiner systems and for the circuits of a cube need half of this, and with less are far slower.
    private const long AmpleLadderBytes = 16 << 20;

    /// <summary>Builds the tables for a group once, and returns what makes one checker for each thread.</summary>
    /// <param name="group">The group.</param>
    /// <param name="options">The method and the memory budget; null for the defaults.</param>
    /// <exception cref="MemoryBudgetException">The chosen method's table does not fit. The automatic choice always does.</exception>
    public static Func<ILexMinChecker> CreateFactory(PermutationGroup group, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(group);
        var create = CreateUnguardedFactory(group, options ?? new SearchOptions());
        return () => GuardedChecker.Around(create(), group.Degree);
    }

    /// <summary>Like <see cref="CreateFactory"/>, for a search whose subsets stand for their closures, such as spans.</summary>
    /// <param name="group">The group. It must map closed sets to closed sets.</param>
    /// <param name="options">The memory budget; null for the default. The method is always <see cref="LexMinMethod.Chain"/>.</param>
    /// <returns>
    /// Makes one checker, given a function that returns what the subset under test added to its parent's closure:
    /// the subset's last element, and others that are all greater. The checker accepts a subset if its closure is
    /// lex-min, and reports the stabiliser of the closure.
    /// </returns>
    public static Func<Func<ReadOnlySpan<int>>, ILexMinChecker> CreateClosureFactory(PermutationGroup group, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(group);
        var create = CreateUnguardedClosureFactory(group, options ?? new SearchOptions());
        return gained => GuardedChecker.Around(create(gained), group.Degree);
    }

    /// <summary>For the engine, which has checked its subsets itself.</summary>
    internal static Func<ILexMinChecker> CreateUnguardedFactory(PermutationGroup group, SearchOptions options)
    {
        long budget = options.MemoryBudget;
        var method = MethodFor(group, options);
        if (options.LexMin == LexMinMethod.Automatic && method != LexMinMethod.CriticalElement && Twins.Of(group) is { } twins)
        {
            var createRest = twins.Rest.Order.IsOne ? null : CreateUnguardedFactory(twins.Rest, options);
            return () => new TwinChecker(twins, createRest?.Invoke());
        }

        options.CheckerSwap?.NoteMade();
        if (options.CheckerSwap is not null)
        {
            method = ChooseOther(method, group, budget);
        }

        return CreateFactoryOf(method, group, options);
    }

    /// <inheritdoc cref="CreateUnguardedFactory"/>
    internal static Func<Func<ReadOnlySpan<int>>, ILexMinChecker> CreateUnguardedClosureFactory(
        PermutationGroup group, SearchOptions options)
    {
        var cache = new SubgroupCache(group, options.MemoryBudget);

        // With no room for ties, each set goes to the search that prunes by its symmetries, which shares only the stabilisers.
        options.CheckerSwap?.NoteMade();
        return gained => new ChainChecker(cache, gained, maxTies: options.CheckerSwap is null ? null : 1);
    }

    internal static ArgumentException UnseenParent() => new("The checker has not seen the subset without its last element.");

    /// <summary>What <see cref="LexMinMethod.Automatic"/> comes to for a group.</summary>
    internal static LexMinMethod Choose(PermutationGroup group, long budget)
    {
        bool isSmall = group.Order <= MaxTabulatedOrder && group.Order * group.Degree <= MaxTabulatedImages;
        if (isSmall && ImageTable<int>.Size(group) <= budget)
        {
            return LexMinMethod.CriticalElement;
        }

        bool suitsVectorLadder = group.Degree <= ByteKernel.MaxDegree;
        bool suitsListLadder = group.Degree <= MaxLadderDegree && group.Order >= LeastLadderStabilizer * group.Degree;
        return suitsVectorLadder || suitsListLadder ? LexMinMethod.Ladder : LexMinMethod.Chain;
    }

    /// <summary>Whether each thread gets a ladder with so little memory that it may often have to leave sets to slower tests.</summary>
    internal static bool IsShortOfMemory(PermutationGroup group, SearchOptions options) =>
        MethodFor(group, options) == LexMinMethod.Ladder && Race.BudgetEach(options) < AmpleLadderBytes;

    private static LexMinMethod MethodFor(PermutationGroup group, SearchOptions options) =>
        options.LexMin == LexMinMethod.Automatic ? Choose(group, options.MemoryBudget) : options.LexMin;

    /// <summary>The method for a second count, given that of the first.</summary>
    private static LexMinMethod ChooseOther(LexMinMethod method, PermutationGroup group, long budget)
    {
        if (method != LexMinMethod.Chain)
        {
            return LexMinMethod.Chain;
        }

        bool tableFits = ImageTable<int>.Size(group) <= Math.Min(budget, sizeof(int) * MaxTabulatedImages);
        return tableFits ? LexMinMethod.CriticalElement : LexMinMethod.Ladder;
    }

    private static Func<ILexMinChecker> CreateFactoryOf(LexMinMethod method, PermutationGroup group, SearchOptions options)
    {
        long budget = options.MemoryBudget;
        return method switch
        {
            LexMinMethod.Naive => Share(new ImageTable<int>(group, budget), static table => new NaiveChecker(table)),
            LexMinMethod.SwitchTable => Share(new SwitchTable(group, budget), static table => new SwitchTableChecker(table)),
            LexMinMethod.ModifiedSwitchTable =>
                Share(new SwitchTable(group, budget), static table => new ModifiedSwitchTableChecker(table)),
            LexMinMethod.CriticalElement when group.Degree < ushort.MaxValue =>
                Share(new ImageTable<ushort>(group, budget), static table => new CriticalElementChecker<ushort>(table)),
            LexMinMethod.CriticalElement =>
                Share(new ImageTable<uint>(group, budget), static table => new CriticalElementChecker<uint>(table)),
            LexMinMethod.CriticalElementSets => Share(new DecreasingSets(group, budget), static sets => new CriticalSetsChecker(sets)),
            LexMinMethod.Ladder => new Race(group, options).WithLadder,
            LexMinMethod.Chain when options.LexMin == LexMinMethod.Automatic => new Race(group, options).WithChain,
            LexMinMethod.Chain => Share(new SubgroupCache(group, budget), cache => Race.CreateChain(cache, Race.BudgetEach(options))),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.LexMin, "There is no such lex-min method."),
        };
    }

    private static Func<ILexMinChecker> Share<TTable>(TTable table, Func<TTable, ILexMinChecker> create) => () => create(table);
}
