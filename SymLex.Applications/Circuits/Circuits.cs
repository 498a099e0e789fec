using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The signed circuits of a configuration: its minimal dependent sets, with the signs of their dependence.</summary>
/// <remarks>
/// A pair of opposite signatures counts once, and is reported with its least label positive. A class is represented by
/// the circuit with the lex-least support. A part of a circuit is a subset of its support.
/// </remarks>
public sealed class Circuits : BuiltInSearch<Circuits, ReadOnlySpan<int>, SignedSet>
{
    private readonly SignedQuestion _question;

    private Circuits(SignedQuestion question, SearchRules<ReadOnlySpan<int>, SignedSet> rules)
        : base(rules) => _question = question;

    /// <summary>The circuits of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Circuits Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Circuits(new SignedQuestion(configuration), new());
    }

    /// <summary>Takes classes under this group, in place of the configuration's own.</summary>
    /// <exception cref="ArgumentException">A generator is not a symmetry of the configuration; the message names it.</exception>
    public Circuits UpTo(PermutationGroup group) => new(_question.UpTo(group), Rules);

    /// <summary>Only those in which every two points go together.</summary>
    /// <param name="areCompatible">
    /// Asked once about each pair before the search, with the lesser label first. The group must keep the answer.
    /// </param>
    public Circuits Pairwise(Func<int, int, bool> areCompatible) => With(Rules.Pairwise(areCompatible));

    /// <summary>Only those with exactly <paramref name="size"/> points, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public Circuits OfSize(int size) => With(Rules.OfSize(size));

    /// <summary>
    /// Only those that a group maps to themselves or to their opposites. Classes are then taken under the symmetries that normalise it.
    /// </summary>
    /// <param name="group">Any group on the points. It adds to any group prescribed before.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of points.</exception>
    public Circuits InvariantUnder(PermutationGroup group) => new(_question.InvariantUnder(group), Rules);

    /// <summary>The strategy behind this search, for combining with struct pruners and a checker of your own.</summary>
    /// <exception cref="InvalidOperationException">The search has a lambda, or another rule that the downset cannot hold.</exception>
    public CircuitDownset ToDownset()
    {
        RequireOnlyBuiltInRules(hasOtherRules: _question.Prescribed is not null);
        return new(_question.Configuration, _question.FindGroup());
    }

    private protected override Circuits With(SearchRules<ReadOnlySpan<int>, SignedSet> rules) => new(_question, rules);

    private protected override Strategy<ReadOnlySpan<int>, SignedSet> CreateStrategy(
        SearchRules<ReadOnlySpan<int>, SignedSet> rules,
        SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        return new CircuitStrategy(_question, new(_question.Configuration, _question.FindGroup()), rules);
    }

    private protected override IEnumerable<(Search<SignedSet> Search, string Difference)> Shuffled(
        SearchSummary first,
        Func<int, Permutation> shuffle)
    {
        var question = _question.Relabel(shuffle(_question.Configuration.Count));
        return [(new Circuits(question, Rules), Relabeling.Difference)];
    }

    private sealed class CircuitStrategy(SignedQuestion question, CircuitDownset downset, SearchRules<ReadOnlySpan<int>, SignedSet> rules)
        : Strategy<ReadOnlySpan<int>, SignedSet>(rules)
    {
        protected override PermutationGroup Group => downset.Symmetries;

        // The support of an invariant circuit is invariant, which cuts the search.
        protected override SearchRules<ReadOnlySpan<int>, SignedSet> Rules =>
            question.Prescribed is { } prescribed ? question.Restrict(base.Rules).InvariantUnder(prescribed) : base.Rules;

        protected override SubsetSearch Compile(SearchOptions options) => downset.Search();

        protected override Reader<ReadOnlySpan<int>, SignedSet> CreateReader() => downset.CreateReader();

        protected override string Identity() => $"circuits {question.Identity}";
    }
}
