namespace SymLex;

/// <summary>Everything that is fixed before a run starts: the tree, the options, and what stored files know them by.</summary>
internal sealed class SearchJob
{
    // The completions that the guides know may take one part in so many of the memory budget.
    private const int BudgetPerCompletions = 8;

    private readonly ProblemFingerprint? _problem;
    private WorkUnit[] _units = [WorkUnit.Whole];

    public SearchJob(SearchTree tree, PermutationGroup reportedGroup, ProblemFingerprint? problem, SearchOptions options, bool isListing)
    {
        if (problem is null && (options.Checkpoint is not null || options.Shard is not null))
        {
            throw NeedsName();
        }

        if (options is { Limit: not null, Checkpoint: not null })
        {
            throw new ArgumentException("A limit cannot go with a checkpoint, since the workers run ahead of it.", nameof(options));
        }

        _problem = problem;
        Tree = tree;
        ReportedGroup = reportedGroup;
        Options = options;
        IsListing = isListing;
        CreateWalker = tree.CreateWalkerFactory(options);
    }

    public SearchTree Tree { get; }

    public PermutationGroup ReportedGroup { get; }

    public SearchOptions Options { get; }

    public bool IsListing { get; }

    public Func<Walker> CreateWalker { get; }

    /// <summary>False if the strategies change as they run, so that probes would disturb them.</summary>
    public bool AllowsProbes { get; init; } = true;

    /// <summary>Whether a cancelled run still hands its reader the results that are on their way.</summary>
    public bool DeliversAfterStop { get; init; }

    /// <summary>Looks for results that the group does not keep; null where that is known or not wanted.</summary>
    public SpotCheck? SpotCheck { get; set; }

    /// <summary>Makes one worker's solver, or gives null. The function itself is null if the search does not look ahead.</summary>
    public Func<Solver?>? CreateSolver { get; init; }

    public bool SolverKnowsAllRules { get; init; }

    public bool IsTotalExact { get; init; } = true;

    /// <summary>Gives the size of a result; null unless they are counted by size.</summary>
    public Func<ReadOnlySpan<int>, int>? SizeOf { get; init; }

    public static InvalidOperationException NeedsName() => new(
        "A checkpoint or shard needs a name for the search, by which those of other problems are refused. "
        + "Call Named with its rules and parameters.");

    /// <summary>Makes the walker of a worker, which may look ahead.</summary>
    public Walker CreateGuidedWalker()
    {
        var walker = CreateWalker();
        if (CreateSolver is not null)
        {
            long mostBytes = Options.MemoryBudget / Options.Threads / BudgetPerCompletions;
            walker.Guide = new Guide(CreateSolver, (double)Tree.Group.Order, Tree.Group.Degree, mostBytes);
            walker.TrustsGuide = SolverKnowsAllRules;
        }

        return walker;
    }

    public void WarnIfShortOfMemory()
    {
        bool hasPlainChecker = !Tree.HasOwnChecker && !Tree.HasClosures;
        if (hasPlainChecker && LexMinChecker.IsShortOfMemory(Tree.Group, Options))
        {
            Options.Warnings?.Report(
                "Each thread has little memory for its lex-min checks. "
                + "The search stays exact, but it may be much faster with more memory or fewer threads.");
        }
    }

    /// <summary>Equal for runs that can continue each other. A count cannot continue a listing, which would lose lines.</summary>
    public string CheckpointFingerprint(int version)
    {
        string task = IsListing ? "list" : "count";
        string bySize = SizeOf is null ? "" : " by size";
        return _problem!.OfCheckpoint(version, $"{Options.Shard}\n{task}{bySize}");
    }

    public string ShardFingerprint(int[] shardWidths) => _problem!.OfShards(shardWidths);

    /// <summary>The same job on the same tables, for a trial of some units.</summary>
    public SearchJob Restricted(WorkUnit[] units)
    {
        var job = (SearchJob)MemberwiseClone();
        job._units = units;
        job.SpotCheck = null;
        return job;
    }

    public SearchState CreateFreshState()
    {
        int[] shardWidths = Options.Shard is { } shard ? ShardFilter.PlanWidths(shard, CreateWalker()) : [];
        return new(Classes: 0, Total: 0, Nodes: 0, Elapsed: TimeSpan.Zero, IsRootDone: false, _units, shardWidths);
    }
}
