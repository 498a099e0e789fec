using System.Collections.Immutable;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The triangulations of a configuration. Each condition returns a new search, and they combine in any order.</summary>
/// <remarks>
/// A triangulation need not use all points. A condition shrinks the search rather than filter its output, and shrinks
/// the group to the symmetries that keep it; <see cref="SearchSummary.Group"/> is the group that was used.
/// A part of a triangulation is a list of some of its simplices, each with its vertices in increasing order.
/// </remarks>
public sealed partial class Triangulations : BuiltInSearch<Triangulations, IReadOnlyList<ImmutableArray<int>>, Triangulation>
{
    private readonly TriangulationQuery _query;

    private Triangulations(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
        : base(rules) => _query = query;

    /// <summary>All triangulations of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Triangulations Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Triangulations(new TriangulationQuery(configuration), new());
    }

    /// <summary>Chooses the pruner of the search, for comparisons and cross-checks. A count then uses the search.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pruning.</exception>
    public Triangulations WithPruning(TriangulationPruning pruning) =>
        With(_query with { ChosenPruning = Defined(pruning, nameof(pruning)) });

    /// <summary>
    /// Chooses how <see cref="Count"/> and <see cref="FindSmallest"/> work, in place of <see cref="SearchOptions.CountBy"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such method.</exception>
    public Triangulations WithCountMethod(CountMethod method) => With(_query with { CountMethod = Defined(method, nameof(method)) });

    /// <inheritdoc/>
    /// <exception cref="ArgumentException"><see cref="CountMethod.Frontier"/> was chosen, but does not apply.</exception>
    public override SearchSummary Count(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var scope = new CancellationScope(cancellationToken);
        using var run = new TriangulationRun(_query, Rules, options ?? new());
        return run.Count();
    }

    /// <summary>Finds a triangulation with the fewest simplices; <see cref="Optimum{T}.Value"/> is their number.</summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the smallest so far.</param>
    /// <exception cref="ArgumentException">
    /// The options have a limit, a shard or a checkpoint, or <see cref="CountMethod.Frontier"/> was chosen but does not apply.
    /// </exception>
    public Optimum<Triangulation> FindSmallest(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var scope = new CancellationScope(cancellationToken);
        using var run = new TriangulationRun(_query, Rules, RequireWholeRun(options, "A search for a minimum"));
        return run.Minimize();
    }

    /// <summary>
    /// Draws triangulations, not classes, independently and exactly uniformly. It first counts them by the frontier method.
    /// </summary>
    /// <remarks>A draw that fails a condition on whole triangulations or a lambda is rejected, which is slow if nearly all do.</remarks>
    /// <param name="count">How many.</param>
    /// <param name="seed">The same seed gives the same triangulations, on any machine and with any number of threads.</param>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the count and the draws.</param>
    /// <exception cref="ArgumentException">The count is negative, or the options have a limit, a shard or a checkpoint.</exception>
    public new TriangulationSample Sample(
        long count,
        long seed = 0,
        SearchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(base.Sample(count, seed, options, cancellationToken));

    /// <summary>Finds the witness that a result of this search is regular: verified integer heights, one for each point.</summary>
    /// <param name="triangulation">A result of this search.</param>
    /// <param name="heights">Heights whose lower hull is the triangulation or, for <see cref="Boundary"/>, has it as its boundary.</param>
    /// <returns>Whether the triangulation is regular.</returns>
    /// <exception cref="InvalidOperationException">The configuration has no coordinates.</exception>
    public bool TryFindHeights(Triangulation triangulation, out ImmutableArray<BigInteger> heights)
    {
        ArgumentNullException.ThrowIfNull(triangulation);
        RequireCoordinates("Heights");
        return new RegularityTest(_query).TryFindHeights(triangulation, out heights);
    }

    /// <inheritdoc cref="Circuits.ToDownset"/>
    /// <param name="options">The memory budget and the threads for its tables; null for the defaults.</param>
    /// <remarks>
    /// With a checkpoint or a shard in the options, the table also keeps the simplices that lead nowhere, as stored files do.
    /// The numbers that a lambda pruner gives are always those of the table without them.
    /// </remarks>
    public TriangulationDownset ToDownset(SearchOptions? options = null)
    {
        RequireOnlyBuiltInRules();
        return new(CreateTable(options ?? new()));
    }

    /// <inheritdoc/>
    protected override SearchEstimate EstimateCore(SearchOptions options, TimeSpan effort)
    {
        using var run = new TriangulationRun(_query, Rules, options);
        return run.Estimate(effort);
    }

    /// <inheritdoc/>
    protected override SamplePlan<Triangulation>? PrepareSample(SearchOptions options, bool isOfClasses)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.CountBy == CountBy.Search || (isOfClasses && _query.Invariance == Invariance.Absent))
        {
            return null;
        }

        var tables = new TriangulationTables(_query, options);
        var frontier = new FrontierTables(tables, options);
        var explorations = new Lock();
        return new(frontier.Plan(_query.Configuration), () => CreateReader().Read, frontier);

        DrawReader CreateReader() => new(tables, new WholeConditions(_query, tables, options, explorations), Rules);
    }

    private protected override Triangulations With(SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules) =>
        new(_query, rules);

    private protected override Strategy<IReadOnlyList<ImmutableArray<int>>, Triangulation> CreateStrategy(
        SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules,
        SearchOptions options) => new TriangulationSearch(CreateTable(options), rules);

    private protected override IEnumerable<(Search<Triangulation> Search, string Difference)> Shuffled(
        SearchSummary first,
        Func<int, Permutation> shuffle)
    {
        var query = _query.Relabel(shuffle(_query.Configuration.Count)) with { CountMethod = CountMethod.Automatic };
        if (first.Method != "search")
        {
            // The second count goes through the methods by itself.
            return [(With(query), Relabeling.Difference)];
        }

        var bySearch = (With(query with { CountMethod = CountMethod.Search }), $"{Relabeling.Difference} and the search");
        var byFrontier = (With(query with { CountMethod = CountMethod.Frontier }), Relabeling.Difference);
        return query.TestsWholeTriangulations ? [bySearch] : [byFrontier, bySearch];
    }

    private static SearchOptions RequireWholeRun(SearchOptions? options, string subject)
    {
        options ??= new();
        if (options is not { Limit: null, Shard: null, Checkpoint: null })
        {
            throw new ArgumentException($"{subject} takes no limit, shard or checkpoint.", nameof(options));
        }

        return options;
    }

    private static T Defined<T>(T value, string name)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name, value, "There is no such choice.");

    private Triangulations With(TriangulationQuery query) => new(query, Rules);

    private SimplexTable CreateTable(SearchOptions options) => new(_query, new TriangulationTables(_query, options), options);

    private TriangulationQuery RequireCoordinates(string subject) => _query.Configuration is PointConfiguration
        ? _query
        : throw Refusal.Because($"{subject} cannot be had from a chirotope, which has only signs. Give the coordinates of the points.");
}
