using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The signed circuits of a configuration: its minimal dependent sets, with the signs of their dependence.</summary>
/// <remarks>
/// A pair of opposite signatures counts once, and is reported with its least label positive. A class is represented by
/// the circuit with the lex-least support. A part of a circuit is a subset of its support.
/// </remarks>
public sealed class Circuits : BuiltInSearch<Circuits, ReadOnlySpan<int>, SignedSet>
{
    private readonly Configuration _configuration;
    private readonly PermutationGroup? _group;

    private Circuits(Configuration configuration, PermutationGroup? group, UserRules<ReadOnlySpan<int>, SignedSet> rules)
        : base(rules)
    {
        _configuration = configuration;
        _group = group;
    }

    private PermutationGroup Group => _group ?? _configuration.Symmetries;

    /// <summary>The circuits of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Circuits Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Circuits(configuration, group: null, new());
    }

    /// <summary>Takes classes under this group, in place of the configuration's own.</summary>
    /// <exception cref="ArgumentException">A generator is not a symmetry of the configuration; the message names it.</exception>
    public Circuits UpTo(PermutationGroup group)
    {
        _configuration.VerifySymmetries(group);
        return new Circuits(_configuration, group, Rules);
    }

    /// <summary>The strategy behind this search, for combining with struct pruners and a checker of your own.</summary>
    /// <exception cref="InvalidOperationException">The search has lambdas.</exception>
    public CircuitDownset ToDownset()
    {
        RequireNoLambdas();
        return new(_configuration, Group);
    }

    private protected override Circuits With(UserRules<ReadOnlySpan<int>, SignedSet> rules) => new(_configuration, _group, rules);

    private protected override Strategy<ReadOnlySpan<int>, SignedSet> CreateStrategy(UserRules<ReadOnlySpan<int>, SignedSet> rules, SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        return new CircuitStrategy(_configuration, new(_configuration, Group), rules);
    }

    private protected override IEnumerable<(Search<SignedSet> Search, string Difference)> Shuffled(SearchSummary first, Func<int, Permutation> shuffle)
    {
        var newLabels = shuffle(_configuration.Count);
        yield return (new Circuits(_configuration.Relabel(newLabels), Group.Relabel(newLabels), Rules), Relabeling.Difference);
    }

    private sealed class CircuitStrategy(Configuration configuration, CircuitDownset downset, UserRules<ReadOnlySpan<int>, SignedSet> rules)
        : Strategy<CircuitNode, ReadOnlySpan<int>, SignedSet>(rules)
    {
        protected override PermutationGroup Group => downset.Symmetries;

        protected override SubsetSearch Compile(SearchOptions options) => downset.Search();

        protected override IDownset<CircuitNode> CreateDownset() => downset;

        protected override Reader<ReadOnlySpan<int>, SignedSet> CreateReader() => downset.CreateReader();

        protected override string Identity() => $"circuits {ConfigurationIdentity.Of(configuration)}";
    }
}
