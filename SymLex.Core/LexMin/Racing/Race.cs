using System.Numerics;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>What the <see cref="RacingChecker"/>s of one group share, and who runs in them.</summary>
internal sealed class Race(PermutationGroup group, SearchOptions options)
{
    // A chain that is cheaper than this is built at once.
    private const long LeastRent = 1 << 20;

    private readonly int[] _orbitMinima = new PointOrbits(group).Minima();
    private readonly long _budgetEach = Math.Min(options.MemoryBudget / 4 / options.Threads, 1L << 32);
    private SubgroupCache? _cache;
    private object? _gate;

    private SubgroupCache Cache => LazyInitializer.EnsureInitialized(ref _cache, ref _gate, () => new SubgroupCache(group, options.MemoryBudget));

    /// <summary>The ladder that suits a group's degree and the processor.</summary>
    public static Contender CreateLadder(PermutationGroup group, long budget) => group.Degree switch
    {
        var degree when degree > ByteKernel.MaxDegree => new ListLadder(group, budget),
        <= 64 => new VectorLadder<ulong>(group, budget),
        <= 128 => new VectorLadder<Vector128<ulong>>(group, budget),
        _ => new VectorLadder<Vector256<ulong>>(group, budget),
    };

    // Where the ladder has too many ties, the chain has more, so it keeps none.
    public ILexMinChecker WithLadder() => group.Degree > ListLadder.MaxDegree
        ? WithChain()
        : Create(() => CreateLadder(group, _budgetEach), () => new ChainChecker(Cache, maxTies: 1));

    public ILexMinChecker WithChain() => Create(() => new ChainChecker(Cache));

    // A chain costs about the degree times the square of its length, which the order's logarithm bounds.
    private RacingChecker Create(params Func<Contender>[] createContenders)
    {
        long rent = (long)BigInteger.Min(group.Degree * BigInteger.Pow(group.Order.GetBitLength(), 2) / 16, long.MaxValue);
        return new(_orbitMinima, createContenders, new OrbitWalk(group.Order, () => group.Moves, _budgetEach), rent < LeastRent ? 0 : rent);
    }
}
