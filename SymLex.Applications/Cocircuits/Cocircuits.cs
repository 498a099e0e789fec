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
    private readonly SignedQuestion _question;
    private readonly CocircuitStrategy _strategy;

    private Cocircuits(SignedQuestion question, CocircuitStrategy strategy, SearchRules<ReadOnlySpan<int>, SignedSet> rules)
        : base(rules)
    {
        _question = question;
        _strategy = strategy;
    }

    /// <summary>The cocircuits of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Cocircuits Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Cocircuits(new SignedQuestion(configuration), CocircuitStrategy.Automatic, new());
    }

    /// <inheritdoc cref="Circuits.UpTo"/>
    public Cocircuits UpTo(PermutationGroup group) => new(_question.UpTo(group), _strategy, Rules);

    /// <summary>Only those on whose hyperplane every two points go together.</summary>
    /// <param name="areCompatible">Asked once about each pair, with the lesser label first. The group must keep the answer.</param>
    public Cocircuits Pairwise(Func<int, int, bool> areCompatible)
    {
        // A step adds a whole span, so the rule is about the points of a part, not about the elements of the search.
        var pairs = Graph.FromAdjacency(_question.Configuration.Count, areCompatible);
        return Where(points => IsClique(pairs, points));
    }

    /// <summary>
    /// Only those with exactly <paramref name="size"/> points on their hyperplane, in place of any size asked for before.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public Cocircuits OfSize(int size) => With(Rules.OfSize(size));

    /// <inheritdoc cref="Circuits.InvariantUnder"/>
    public Cocircuits InvariantUnder(PermutationGroup group) => new(_question.InvariantUnder(group), _strategy, Rules);

    /// <summary>Chooses how hyperplanes are built, for comparisons and cross-checks.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such strategy.</exception>
    public Cocircuits WithStrategy(CocircuitStrategy strategy) => Enum.IsDefined(strategy)
        ? new Cocircuits(_question, strategy, Rules)
        : throw new ArgumentOutOfRangeException(nameof(strategy), strategy, "There is no such strategy.");

    /// <inheritdoc cref="Circuits.ToDownset"/>
    public FlatDownset ToDownset()
    {
        RequireOnlyBuiltInRules(hasOtherRules: _question.Prescribed is not null);
        return new(_question.Configuration, _question.FindGroup());
    }

    /// <summary>Like <see cref="ToDownset"/>, for the paper's strategy, which adds one point at a time.</summary>
    /// <inheritdoc cref="Circuits.ToDownset" path="/exception"/>
    public CoplanarDownset ToCoplanarDownset()
    {
        RequireOnlyBuiltInRules(hasOtherRules: _question.Prescribed is not null);
        return new(_question.Configuration, _question.FindGroup());
    }

    private protected override Cocircuits With(SearchRules<ReadOnlySpan<int>, SignedSet> rules) => new(_question, _strategy, rules);

    private protected override Strategy<ReadOnlySpan<int>, SignedSet> CreateStrategy(
        SearchRules<ReadOnlySpan<int>, SignedSet> rules,
        SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        var group = _question.FindGroup();
        bool usesBases = _strategy switch
        {
            CocircuitStrategy.GreedyBases => true,
            CocircuitStrategy.Automatic => options.LexMin is LexMinMethod.Automatic or LexMinMethod.Chain,
            _ => false,
        };
        return usesBases
            ? new ByBases(_question, new(_question.Configuration, group), rules)
            : new ByPoints(_question, new(_question.Configuration, group), prunes: _strategy != CocircuitStrategy.NoPruning, rules);
    }

    private protected override IEnumerable<(Search<SignedSet> Search, string Difference)> Shuffled(
        SearchSummary first,
        Func<int, Permutation> shuffle)
    {
        var question = _question.Relabel(shuffle(_question.Configuration.Count));
        var shuffled = new Cocircuits(question, CocircuitStrategy.GreedyBases, Rules);
        if (_strategy is CocircuitStrategy.Automatic or CocircuitStrategy.GreedyBases)
        {
            yield return (shuffled.WithStrategy(CocircuitStrategy.RankPruning), "shuffled labels and the search point by point");
        }

        yield return (shuffled, "shuffled labels and the search over greedy bases");
    }

    private static bool IsClique(Graph graph, ReadOnlySpan<int> points)
    {
        for (int index = 1; index < points.Length; index++)
        {
            foreach (int earlier in points[..index])
            {
                if (!graph.AreAdjacent(earlier, points[index]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private sealed class ByBases(SignedQuestion question, FlatDownset downset, SearchRules<ReadOnlySpan<int>, SignedSet> rules)
        : Strategy<ReadOnlySpan<int>, SignedSet>(rules)
    {
        protected override PermutationGroup Group => downset.Symmetries;

        protected override SearchRules<ReadOnlySpan<int>, SignedSet> Rules => question.Restrict(base.Rules);

        protected override SubsetSearch Compile(SearchOptions options) => downset.Search();

        protected override Reader<ReadOnlySpan<int>, SignedSet> CreateReader() => downset.CreateReader();

        protected override string Identity() => $"cocircuits by bases {question.Identity}";
    }

    private sealed class ByPoints(
        SignedQuestion question,
        CoplanarDownset downset,
        bool prunes,
        SearchRules<ReadOnlySpan<int>, SignedSet> rules)
        : Strategy<ReadOnlySpan<int>, SignedSet>(rules)
    {
        protected override PermutationGroup Group => downset.Symmetries;

        protected override SearchRules<ReadOnlySpan<int>, SignedSet> Rules => question.Restrict(base.Rules);

        protected override SubsetSearch Compile(SearchOptions options) =>
            prunes ? downset.Search().PruneWith(new RankPruner()) : downset.Search();

        protected override Reader<ReadOnlySpan<int>, SignedSet> CreateReader() => downset.CreateReader();

        protected override string Identity() => $"cocircuits by points {question.Identity}";
    }
}
