using System.Numerics;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>What the <see cref="RacingChecker"/>s of one group share, and who runs in them.</summary>
internal sealed class Race(PermutationGroup group, SearchOptions options)
{
    // A chain that is cheaper than this is built at once.
    private const long LeastRent = 1 << 20;

    // So many steps of building a chain count as one unit of effort.
    private const int ChainStepsPerEffort = 16;

    // A quarter of the memory budget is divided among the threads. A ladder, a chain and a walk may each take one part, up to 4 GiB.
    private const int BudgetDivisor = 4;
    private const long MaxBudgetEach = 1L << 32;

    private readonly int[] _orbitMinima = new PointOrbits(group).Minima();
    private readonly long _budgetEach = BudgetEach(options);
    private SubgroupCache? _cache;
    private object? _gate;

    private SubgroupCache Cache =>
        LazyInitializer.EnsureInitialized(ref _cache, ref _gate, () => new SubgroupCache(group, options.MemoryBudget));

    /// <summary>The bytes that one contender of one thread may take.</summary>
    public static long BudgetEach(SearchOptions options)
    {
        long ofAllThreads = options.MemoryBudget / BudgetDivisor;
        return Math.Min(ofAllThreads / options.Threads, MaxBudgetEach);
    }

    /// <summary>A chain that keeps as many ties as fit a budget.</summary>
    public static ChainChecker CreateChain(SubgroupCache cache, long budget) => new(cache, maxTies: ChainChecker.MaxTiesWithin(budget));

    /// <summary>The ladder that suits a group's degree and the processor.</summary>
    public static Contender CreateLadder(PermutationGroup group, long budget)
    {
        if (group.Degree > ByteKernel.MaxDegree)
        {
            return new ListLadder(group, budget);
        }

        // The type argument has a bit for each point.
        return group.Degree switch
        {
            <= 64 => new VectorLadder<ulong>(group, budget),
            <= 128 => new VectorLadder<Vector128<ulong>>(group, budget),
            _ => new VectorLadder<Vector256<ulong>>(group, budget),
        };
    }

    public ILexMinChecker WithLadder()
    {
        if (group.Degree > ListLadder.MaxDegree)
        {
            return WithChain();
        }

        // Where the ladder has too many ties, the chain has more, so it keeps none except the identity.
        return Create(() => CreateLadder(group, _budgetEach), () => new ChainChecker(Cache, maxTies: 1));
    }

    public ILexMinChecker WithChain() => Create(() => CreateChain(Cache, _budgetEach));

    private RacingChecker Create(params Func<Contender>[] createContenders)
    {
        var walk = new OrbitWalk(group.Order, () => group.Moves, _budgetEach);
        return new(_orbitMinima, createContenders, walk, Rent());
    }

    /// <summary>The effort that may go into walking orbits before a chain is built: about what building it would cost.</summary>
    private long Rent()
    {
        // A chain costs about the degree times the square of its length, which the order's logarithm bounds.
        var steps = group.Degree * BigInteger.Pow(group.Order.GetBitLength(), 2);
        long rent = (long)BigInteger.Min(steps / ChainStepsPerEffort, long.MaxValue);
        return rent < LeastRent ? 0 : rent;
    }
}
