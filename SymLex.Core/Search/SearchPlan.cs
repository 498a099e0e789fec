using System.Collections;
using System.ComponentModel;
using System.Numerics;

namespace SymLex;

/// <summary>A search that is ready to run, and how to read its subsets as results of another type.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <remarks>
/// Only those who derive from <see cref="Search{T}"/> need this. <see cref="SubsetSearch.Plan{T}"/> makes one.
/// Its functions are called by one thread at a time.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SearchPlan<T>
{
    internal SearchPlan(RuledSearch search, Func<ReadOnlySpan<int>, T> decode)
    {
        Search = search;
        Decode = decode;
        Group = search.Group;
    }

    /// <summary>The group to report. It must act on the elements as the group of the search does, but may have a kernel.</summary>
    public PermutationGroup Group { get; init; }

    /// <summary>Turns a subset into <see cref="ResultView{T}.Labels"/>, and may reuse a buffer; by default, they are the subset.</summary>
    public Func<ReadOnlySpan<int>, ReadOnlySpan<int>>? Labels { get; init; }

    /// <summary>The size of the result that a subset stands for; by default, the number of its labels.</summary>
    public Func<ReadOnlySpan<int>, int>? Size { get; init; }

    /// <summary>
    /// Finds the elements of <see cref="Group"/> that keep a result, on any thread; by default, those of the search's
    /// group that keep its subset.
    /// </summary>
    public Func<T, PermutationGroup>? Stabilizer { get; init; }

    /// <summary>
    /// Describes everything except the group that decides the results and the numbering of the elements, so that
    /// checkpoints and shards of another problem are refused. By default it is the name of the search;
    /// without either, there can be no checkpoint or shard.
    /// </summary>
    public Func<string>? Identity { get; init; }

    /// <summary>The values that the elements stand for, if the results depend on them. Stored files know them by their content.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IEnumerable? Values { get; init; }

    /// <summary>Whether the group maps results to results; by default, that is presumed.</summary>
    public Invariance Invariance { get; init; }

    /// <summary>
    /// Builds the same problem for the frontier method, on the same elements and under the group
    /// of the search; by default, there is none.
    /// </summary>
    /// <remarks>
    /// It must keep any size, pairs and prescribed group among the rules. Where there are other lambdas, or the rules ask for
    /// maximal sets, it serves only for samples, from which those rules then reject some, and for looking ahead.
    /// </remarks>
    public Func<CountPlan>? States { get; init; }

    internal RuledSearch Search { get; }

    /// <summary>What the problem asks that the frontier method cannot do; null for nothing.</summary>
    internal string? Obstacle => Search.Obstacle ?? (States is null ? "count this kind of problem, which has no states to merge" : null);

    internal Func<ReadOnlySpan<int>, T> Decode { get; }

    /// <summary>Takes the place of <see cref="Stabilizer"/> where the results do not tell their elements.</summary>
    internal Func<ReadOnlySpan<int>, PermutationGroup>? StabilizerOfSubset { get; init; }

    /// <summary>The class that the search would list for a subset; null if the subset is no result. Any thread may ask.</summary>
    /// <param name="subset">Elements of the downset, in any order.</param>
    /// <exception cref="ArgumentException">An element is out of range or repeated.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Orbit<T>? FindClass(ReadOnlySpan<int> subset)
    {
        lock (Search)
        {
            return Search.FindClass(subset) is { } found ? ToOrbit(found.Least.AsSpan(), found.Size) : null;
        }
    }

    /// <param name="options">How to run.</param>
    /// <param name="isListing">Whether the results go to a reader.</param>
    /// <param name="incumbent">For a search for a minimum.</param>
    internal SearchJob CreateJob(SearchOptions options, bool isListing, Incumbent? incumbent = null)
    {
        options.Phase?.Report("preparing the group");
        bool isMinimizing = incumbent is not null;
        return new SearchJob(Search.CreateTree(options, incumbent), Group, CreateFingerprint(), options, isListing)
        {
            SpotCheck = Search.CreateSpotCheck(options, Invariance, isMinimizing),
            SizeOf = options.CountsBySize ? SizeOf : null,
            IsTotalExact = Invariance != Invariance.Absent || Search.Group.Order.IsOne,
            CreateSolver = PlanSolvers(),
            SolverKnowsAllRules = Obstacle is null && !isMinimizing,
            AllowsProbes = !isMinimizing,
            DeliversAfterStop = isMinimizing,
        };
    }

    /// <summary>Null without an <see cref="Identity"/>.</summary>
    internal ProblemFingerprint? CreateFingerprint() => Identity is null ? null : new(Identity, Values, Group, Search.Group.Degree);

    /// <summary>The <see cref="States"/>, known to stored files as this plan is.</summary>
    internal CountPlan CreateCountPlan()
    {
        // Saved memos depend on this text.
        const int FingerprintVersion = 3;
        var fingerprint = CreateFingerprint();
        return States!() with { Identity = fingerprint is null ? null : () => fingerprint.OfCheckpoint(FingerprintVersion, "states") };
    }

    internal T DecodeOnAnyThread(ReadOnlySpan<int> subset)
    {
        lock (Search)
        {
            return Decode(subset);
        }
    }

    internal int SizeOf(ReadOnlySpan<int> subset)
    {
        if (Size is not null)
        {
            return Size(subset);
        }

        return Labels is null ? subset.Length : Labels(subset).Length;
    }

    internal Orbit<T> ToOrbit(ReadOnlySpan<int> subset, BigInteger size) =>
        new(Decode(subset), size, Stabilizer ?? StabilizerOf(subset.ToArray()));

    /// <summary>Gives what makes one worker's solver for looking ahead.</summary>
    /// <remarks>The first worker to ask builds the tables, and all share them. If they do not fit, no worker gets a solver.</remarks>
    private Func<Solver?>? PlanSolvers()
    {
        if (States is null)
        {
            return null;
        }

        var gate = new Lock();
        Func<Solver?>? create = null;
        return () =>
        {
            lock (gate)
            {
                create ??= TryPrepare() ?? NoSolver;
            }

            return create();
        };

        static Solver? NoSolver() => null;

        Func<Solver?>? TryPrepare()
        {
            try
            {
                return States().PrepareSolvers?.Invoke();
            }
            catch (MemoryBudgetException)
            {
                return null;
            }
        }
    }

    private Func<T, PermutationGroup> StabilizerOf(int[] subset) => _ => StabilizerOfSubset?.Invoke(subset) ?? Search.Stabilizer(subset);
}
