using System.ComponentModel;

namespace SymLex;

/// <summary>
/// A problem that the frontier method can count without listing it: a group, and the states of the results that each
/// symmetry fixes.
/// </summary>
/// <remarks>Only those who derive from <see cref="Search{T}"/> need this.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CountPlan
{
    /// <summary>The <see cref="SearchSummary.Method"/> of such a count.</summary>
    internal const string MethodName = "frontier";

    private CountPlan(PermutationGroup group, Func<Permutation, Fingerprint[], Func<StateWalker>> prepare)
    {
        Group = group;
        Prepare = prepare;
    }

    /// <summary>The symmetries under which the classes are taken.</summary>
    public PermutationGroup Group { get; private init; }

    /// <summary>
    /// The number of branching rules; by default, 1. A long count tries them all on small parts, and goes on with the best.
    /// </summary>
    public int RuleCount { get; init; } = 1;

    /// <summary>The rule to begin with.</summary>
    public int FirstRule { get; init; }

    /// <summary>The part of the memory budget that the problem's own tables have taken.</summary>
    public long TableBytes { get; init; }

    /// <summary>
    /// Recognises the symmetries that fix every element, which need no count of their own; by default, only the identity does.
    /// </summary>
    public Func<Permutation, bool>? FixesAll { get; init; }

    /// <summary>
    /// Describes everything that decides the results and the keys, the group included. Without it there can be no checkpoint.
    /// </summary>
    public Func<string>? Identity { get; init; }

    /// <summary>
    /// Builds the tables for looking ahead in the search, and returns what makes one worker's solver; null where none would help.
    /// </summary>
    internal Func<Func<Solver>?>? PrepareSolvers { get; init; }

    /// <summary>Whether the states go through the elements in one order, which decides how the work is forecast.</summary>
    internal bool IsSweep { get; init; }

    /// <summary>Throws if it finds the states to be at fault. It runs before any count is handed out.</summary>
    internal Action? SpotCheck { get; init; }

    /// <summary>Builds the tables for one symmetry and some keys, and returns what makes one worker's walker.</summary>
    internal Func<Permutation, Fingerprint[], Func<StateWalker>> Prepare { get; private init; }

    /// <summary>Makes a plan.</summary>
    /// <typeparam name="TSpace">The state space.</typeparam>
    /// <param name="group">The symmetries, which must map results to results.</param>
    /// <param name="fixedBy">
    /// Builds the tables for the results that a symmetry fixes, and returns what makes one worker's space of them.
    /// It also gets the random keys of the count, which it must not write: one for each point of the group, and at least one.
    /// Any thread may call it, and the function that it returns.
    /// </param>
    public static CountPlan Of<TSpace>(PermutationGroup group, Func<Permutation, Fingerprint[], Func<TSpace>> fixedBy)
        where TSpace : struct, IStateSpace
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(fixedBy);
        return new(group, (symmetry, keys) =>
        {
            var createSpace = fixedBy(symmetry, keys);
            return () => new StateWalker<TSpace>(createSpace());
        });
    }

    /// <summary>Makes the plan for the sets of options that use each item within its bounds.</summary>
    /// <param name="group">The symmetries of the options.</param>
    /// <param name="sizes">What each option adds to the size of a result.</param>
    /// <param name="items">The options of each, in increasing order and as often as they use it; and its bounds.</param>
    /// <param name="conflicts">For each option, those that it excludes; null for none.</param>
    /// <param name="memoryBudget">The bytes that the count may take.</param>
    public static CountPlan OfCover(
        PermutationGroup group,
        int[] sizes,
        IEnumerable<(int[] Options, int Least, int Most)> items,
        int[][]? conflicts,
        long memoryBudget)
    {
        ArgumentNullException.ThrowIfNull(sizes);
        var rules = CoverRules.Of(sizes, items.Select(static item => new Quota(item.Options, item.Least, item.Most)), conflicts);
        return CoverPlans.Of(rules, Subsets.RequireDegree(group, sizes.Length), memoryBudget);
    }

    /// <summary>
    /// The same problem under a group that acts on the points of this one, and whose conjugacy classes are easier to find.
    /// </summary>
    /// <param name="group">The group.</param>
    /// <param name="action">Takes it onto <see cref="Group"/>.</param>
    public CountPlan Under(PermutationGroup group, Func<Permutation, Permutation> action)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(action);
        return this with { Group = group, Prepare = (symmetry, keys) => Prepare(action(symmetry), keys) };
    }

    /// <summary>Which method a run is bound to by its options; <see cref="CountBy.Automatic"/> if it is free to choose.</summary>
    /// <param name="options">How to run.</param>
    /// <param name="obstacle">
    /// What the problem asks that the frontier method cannot do, such as "test whole triangulations"; null for nothing.
    /// </param>
    /// <exception cref="ArgumentException">The frontier method was chosen, but does not apply.</exception>
    public static CountBy MethodFor(SearchOptions options, string? obstacle)
    {
        ArgumentNullException.ThrowIfNull(options);
        obstacle ??= FindObstacle(options);
        if (obstacle is not null)
        {
            if (options.CountBy == CountBy.Frontier)
            {
                throw CannotDo(obstacle);
            }

            return CountBy.Search;
        }

        if (options.CountBy != CountBy.Automatic)
        {
            return options.CountBy;
        }

        if (options.Checkpoint is { } checkpoint && MemoFile.IsMemo(checkpoint.Path))
        {
            return CountBy.Frontier;
        }

        // Whoever chooses a part of the search wants to see it run.
        return options.LexMin == LexMinMethod.Automatic ? CountBy.Automatic : CountBy.Search;
    }

    /// <summary>Counts the classes and the results, inside a <see cref="CancellationScope"/>.</summary>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">The options have a limit or a shard.</exception>
    /// <exception cref="SearchCanceledException">The scope was cancelled. The checkpoint has been saved.</exception>
    public SearchSummary Count(SearchOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (FindObstacle(options) is { } obstacle)
        {
            throw CannotDo(obstacle);
        }

        using var file = OpenCheckpoint(options);
        using var run = new CountRun(this, ValueShape.For(options), options, file);
        return new BurnsideCount(run).Finish();
    }

    /// <summary>Estimates the count, inside a <see cref="CancellationScope"/>.</summary>
    /// <param name="options">How the count would be run.</param>
    /// <param name="effort">About how long to take.</param>
    public SearchEstimate Estimate(SearchOptions options, TimeSpan effort)
    {
        ArgumentNullException.ThrowIfNull(options);
        using var run = new CountRun(this, ValueShape.Total, options);
        return new CountEstimator(run).Estimate(effort);
    }

    /// <summary>Finds a result of least size, inside a <see cref="CancellationScope"/>.</summary>
    /// <typeparam name="T">The type of the results.</typeparam>
    /// <param name="options">How to run.</param>
    /// <param name="findClass">The class of the result that some elements make up.</param>
    /// <param name="rival">Another way to the same answer, with which it takes turns; null for none.</param>
    /// <exception cref="SearchCanceledException">The scope was cancelled. It holds the smallest result so far.</exception>
    public Optimum<T> FindSmallest<T>(SearchOptions options, Func<int[], Orbit<T>> findClass, Func<Optimum<T>>? rival)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(findClass);
        using var run = new CountRun(this, ValueShape.Fewest, options);
        return new SmallestResult<T>(run, findClass, rival).Find();
    }

    /// <summary>Null if the options have no checkpoint.</summary>
    internal MemoFile? OpenCheckpoint(SearchOptions options)
    {
        if (options.Checkpoint is null)
        {
            return null;
        }

        // Stored files depend on this text.
        string problem = Identity?.Invoke() ?? throw SearchJob.NeedsName();
        return new MemoFile(options.Checkpoint, $"frontier sizes={options.CountsBySize} {problem}");
    }

    private static ArgumentException CannotDo(string obstacle) => new($"The frontier method cannot {obstacle}. Use the search.");

    private static string? FindObstacle(SearchOptions options) => options switch
    {
        { Shard: not null } => "be split into shards",
        { Limit: not null } => "stop at a limit",
        { Checkpoint: { SaveState: not null } or { RestoreState: not null } } => "save the state of a reader",
        _ => null,
    };
}
