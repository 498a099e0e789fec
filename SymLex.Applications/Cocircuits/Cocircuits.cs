using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The signed cocircuits of a configuration: the hyperplanes that its points span, with the points on either side.</summary>
/// <remarks>
/// A pair of opposite signatures counts once, and is reported with its least label positive. A class is represented by
/// the cocircuit whose hyperplane holds the lex-least set of points.
/// </remarks>
public sealed class Cocircuits : Search<SignedSet>
{
    private readonly Configuration _configuration;
    private readonly PermutationGroup? _group;
    private readonly CocircuitStrategy _strategy;

    private Cocircuits(Configuration configuration, PermutationGroup? group, CocircuitStrategy strategy)
    {
        _configuration = configuration;
        _group = group;
        _strategy = strategy;
    }

    /// <summary>The cocircuits of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Cocircuits Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Cocircuits(configuration, group: null, CocircuitStrategy.Automatic);
    }

    /// <inheritdoc cref="Circuits.UpTo"/>
    public Cocircuits UpTo(PermutationGroup group)
    {
        _configuration.VerifySymmetries(group);
        return new Cocircuits(_configuration, group, _strategy);
    }

    /// <summary>Chooses how hyperplanes are built, for comparisons and cross-checks.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such strategy.</exception>
    public Cocircuits WithStrategy(CocircuitStrategy strategy) => Enum.IsDefined(strategy)
        ? new Cocircuits(_configuration, _group, strategy)
        : throw new ArgumentOutOfRangeException(nameof(strategy), strategy, "There is no such strategy.");

    /// <inheritdoc/>
    protected override SearchPlan<SignedSet> Prepare(SearchOptions options, CancellationToken cancellationToken)
    {
        options.Phase?.Report(Phases.Symmetries);
        var group = _group ?? _configuration.Symmetries;
        var createTableau = Tableau.Factory(_configuration, TableauUse.Flats);
        var tableaux = new TableauStack(createTableau);
        var builder = new SignedSetBuilder(_configuration.Count);
        int[] labels = new int[_configuration.Count];
        bool usesBases = _strategy == CocircuitStrategy.GreedyBases
            || (_strategy == CocircuitStrategy.Automatic && options.LexMin is LexMinMethod.Automatic or LexMinMethod.Chain);
        var search = usesBases ? SearchBases(createTableau, group, options) : SearchPoints(createTableau, group);
        return search.Plan(points => Sign(tableaux.Choose(points), builder)) with
        {
            Labels = points => Span(tableaux.Choose(points), labels),
            Invariance = Invariance.Proven,
            Identity = () => $"cocircuits by {(usesBases ? "bases" : "points")} {ConfigurationIdentity.Of(_configuration)}",
        };
    }

    /// <inheritdoc/>
    protected override IEnumerable<(Search<SignedSet> Search, string Difference)> Rephrase(SearchSummary first, Func<int, Permutation> shuffle)
    {
        var newLabels = shuffle(_configuration.Count);
        var shuffled = new Cocircuits(_configuration.Relabel(newLabels), (_group ?? _configuration.Symmetries).Relabel(newLabels), CocircuitStrategy.GreedyBases);
        if (_strategy is CocircuitStrategy.Automatic or CocircuitStrategy.GreedyBases)
        {
            yield return (shuffled.WithStrategy(CocircuitStrategy.RankPruning), "shuffled labels and the search point by point");
        }

        yield return (shuffled, "shuffled labels and the search over greedy bases");
    }

    // The one residual row that is left is the hyperplane's linear form.
    private static SignedSet Sign(Tableau tableau, SignedSetBuilder builder)
    {
        for (int point = 0; point < tableau.Count; point++)
        {
            builder.Add(point, tableau.Sign(tableau.Rank - 1, point));
        }

        return builder.Build();
    }

    private static ReadOnlySpan<int> Span(Tableau tableau, int[] buffer)
    {
        int size = 0;
        for (int point = 0; point < tableau.Count; point++)
        {
            buffer[size] = point;
            size += tableau.Spans(point) ? 1 : 0;
        }

        return buffer.AsSpan(0, size);
    }

    private SubsetSearch SearchBases(Func<Tableau> createTableau, PermutationGroup group, SearchOptions options)
    {
        var search = Subsets.Of<FlatDownset, FlatNode>(() => new FlatDownset(_configuration, createTableau));
        if (group.Order.IsOne)
        {
            return search;
        }

        var createChecker = LexMinChecker.CreateClosureFactory(group, options);
        return search.UpTo(group, downset => createChecker(downset.Classes.Selected));
    }

    private SubsetSearch SearchPoints(Func<Tableau> createTableau, PermutationGroup group)
    {
        var search = Subsets.Of<CoplanarDownset, CoplanarNode>(new CoplanarDownset(_configuration, createTableau)).UpTo(group);
        return _strategy == CocircuitStrategy.NoPruning ? search : search.PruneWith(() => new RankPruner(createTableau));
    }
}
