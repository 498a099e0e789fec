using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The signed cocircuits of a configuration: the hyperplanes that its points span, with the points on either side.</summary>
/// <remarks>
/// A pair of opposite signatures counts once, and is reported with its least label positive. A class is represented by
/// the cocircuit whose hyperplane holds the lex-least set of points. A part of a cocircuit is a set of points on its
/// hyperplane; by default the search adds a whole span at a time, so later points may lie between those of a part.
/// </remarks>
public sealed class Cocircuits : BuiltInSearch<Cocircuits, ReadOnlySpan<int>, SignedSet>
{
    private readonly Configuration _configuration;
    private readonly PermutationGroup? _group;
    private readonly CocircuitStrategy _strategy;

    private Cocircuits(Configuration configuration, PermutationGroup? group, CocircuitStrategy strategy, UserRules<ReadOnlySpan<int>, SignedSet> rules)
        : base(rules)
    {
        _configuration = configuration;
        _group = group;
        _strategy = strategy;
    }

    private PermutationGroup Group => _group ?? _configuration.Symmetries;

    /// <summary>The cocircuits of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Cocircuits Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Cocircuits(configuration, group: null, CocircuitStrategy.Automatic, new());
    }

    /// <inheritdoc cref="Circuits.UpTo"/>
    public Cocircuits UpTo(PermutationGroup group)
    {
        _configuration.VerifySymmetries(group);
        return new Cocircuits(_configuration, group, _strategy, Rules);
    }

    /// <summary>Chooses how hyperplanes are built, for comparisons and cross-checks.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such strategy.</exception>
    public Cocircuits WithStrategy(CocircuitStrategy strategy) => Enum.IsDefined(strategy)
        ? new Cocircuits(_configuration, _group, strategy, Rules)
        : throw new ArgumentOutOfRangeException(nameof(strategy), strategy, "There is no such strategy.");

    /// <inheritdoc cref="Circuits.ToDownset"/>
    public FlatDownset ToDownset()
    {
        RequireNoLambdas();
        return new(_configuration, Group);
    }

    /// <summary>Like <see cref="ToDownset"/>, for the paper's strategy, which adds one point at a time.</summary>
    /// <inheritdoc cref="Circuits.ToDownset" path="/exception"/>
    public CoplanarDownset ToCoplanarDownset()
    {
        RequireNoLambdas();
        return new(_configuration, Group);
    }

    private protected override Cocircuits With(UserRules<ReadOnlySpan<int>, SignedSet> rules) => new(_configuration, _group, _strategy, rules);

    private protected override Strategy<ReadOnlySpan<int>, SignedSet> CreateStrategy(UserRules<ReadOnlySpan<int>, SignedSet> rules, SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        bool usesBases = _strategy == CocircuitStrategy.GreedyBases
            || (_strategy == CocircuitStrategy.Automatic && options.LexMin is LexMinMethod.Automatic or LexMinMethod.Chain);
        return usesBases
            ? new ByBases(_configuration, new(_configuration, Group), rules)
            : new ByPoints(_configuration, new(_configuration, Group), prunes: _strategy != CocircuitStrategy.NoPruning, rules);
    }

    private protected override IEnumerable<(Search<SignedSet> Search, string Difference)> Shuffled(SearchSummary first, Func<int, Permutation> shuffle)
    {
        var newLabels = shuffle(_configuration.Count);
        var shuffled = new Cocircuits(_configuration.Relabel(newLabels), Group.Relabel(newLabels), CocircuitStrategy.GreedyBases, Rules);
        if (_strategy is CocircuitStrategy.Automatic or CocircuitStrategy.GreedyBases)
        {
            yield return (shuffled.WithStrategy(CocircuitStrategy.RankPruning), "shuffled labels and the search point by point");
        }

        yield return (shuffled, "shuffled labels and the search over greedy bases");
    }

    private sealed class ByBases(Configuration configuration, FlatDownset downset, UserRules<ReadOnlySpan<int>, SignedSet> rules)
        : Strategy<FlatNode, ReadOnlySpan<int>, SignedSet>(rules)
    {
        protected override PermutationGroup Group => downset.Symmetries;

        protected override SubsetSearch Compile(SearchOptions options) => downset.Search();

        protected override IDownset<FlatNode> CreateDownset() => downset.ForOneWorker();

        protected override Func<IDownset<FlatNode>, ILexMinChecker> CreateCheckerFactory(SearchOptions options)
        {
            var createChecker = LexMinChecker.CreateClosureFactory(Group, options);
            return own => createChecker(((FlatDownset)own).Gained);
        }

        protected override Reader<ReadOnlySpan<int>, SignedSet> CreateReader() => downset.CreateReader();

        protected override string Identity() => $"cocircuits by bases {ConfigurationIdentity.Of(configuration)}";
    }

    private sealed class ByPoints(Configuration configuration, CoplanarDownset downset, bool prunes, UserRules<ReadOnlySpan<int>, SignedSet> rules)
        : Strategy<CoplanarNode, ReadOnlySpan<int>, SignedSet>(rules)
    {
        protected override PermutationGroup Group => downset.Symmetries;

        protected override IPruner<CoplanarNode>[] Pruners => prunes ? [new RankPruner()] : [];

        protected override SubsetSearch Compile(SearchOptions options) => prunes ? downset.Search().PruneWith(new RankPruner()) : downset.Search();

        protected override IDownset<CoplanarNode> CreateDownset() => downset;

        protected override Reader<ReadOnlySpan<int>, SignedSet> CreateReader() => downset.CreateReader();

        protected override string Identity() => $"cocircuits by points {ConfigurationIdentity.Of(configuration)}";
    }
}
