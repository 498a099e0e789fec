namespace SymLex;

/// <summary>A search for sets of your own values. <see cref="Subsets.From{T}(IEnumerable{T})"/> starts one.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
/// <remarks>
/// Each method returns a new search and leaves this one as it is; the order in which the rules are chained does not matter.
/// The lambdas are called from all workers at once. They get a set's values in the order of the elements, in a list that
/// is valid only during the call.
/// </remarks>
public sealed class ElementSearch<T> : Search<Subset<T>>
{
    private readonly Numbering<T> _elements;
    private readonly SubsetQuestion<IReadOnlyList<T>, IReadOnlyList<T>> _question;

    internal ElementSearch(Numbering<T> elements)
    {
        _elements = elements;
        _question = new(PermutationGroup.Trivial(elements.Count), Rules: new(), () => new ValueReader<T>(elements.Values))
        {
            NameOf = elements.NameOf,
        };
    }

    private ElementSearch(Numbering<T> elements, SubsetQuestion<IReadOnlyList<T>, IReadOnlyList<T>> question)
    {
        _elements = elements;
        _question = question;
    }

    private SearchRules<IReadOnlyList<T>, IReadOnlyList<T>> Rules => _question.Rules;

    /// <summary>Kept for the next call of <see cref="ClassOf"/>.</summary>
    private SearchPlan<Subset<T>> PlainPlan => field ??= _question.Plan(ToSubset, new SearchOptions(), Identify, allowsOrbits: false);

    /// <inheritdoc cref="PredicateSearch.Where"/>
    public ElementSearch<T> Where(Func<IReadOnlyList<T>, bool> isMember) => With(Rules.Where(isMember));

    /// <inheritdoc cref="PredicateSearch.Accepting"/>
    public ElementSearch<T> Accepting(Func<IReadOnlyList<T>, bool> isFeasible) => With(Rules.Accepting(isFeasible));

    /// <inheritdoc cref="PredicateSearch.Pairwise(Func{int, int, bool})"/>
    public ElementSearch<T> Pairwise(Func<T, T, bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);
        var values = _elements.Values;
        return With(Rules.Pairwise((first, second) => areCompatible(values[first], values[second])));
    }

    /// <inheritdoc cref="PredicateSearch.OfSize"/>
    public ElementSearch<T> OfSize(int size) => With(Rules.OfSize(size));

    /// <inheritdoc cref="PredicateSearch.Maximal"/>
    public ElementSearch<T> Maximal() => With(Rules.Maximal());

    /// <inheritdoc cref="PredicateSearch.CoMinimal"/>
    public ElementSearch<T> CoMinimal() => With(Rules.CoMinimal());

    /// <summary>Adds a pruner, after the earlier ones.</summary>
    /// <param name="prune">
    /// Says which later elements can still lead to a result; see <see cref="IPruner{TNode}"/>.
    /// <see cref="Pruning.StopAfter"/> takes the position of an element.
    /// </param>
    public ElementSearch<T> PruneWith(Func<IReadOnlyList<T>, Pruning> prune) => With(Rules.PruneWith(prune));

    /// <summary>
    /// Takes classes under the group that some functions generate, in place of any given before. Each must permute the
    /// elements, and keep the rules.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A map leaves the elements or is no bijection. One that breaks a rule makes the run throw.
    /// </exception>
    /// <seealso cref="AndUpTo(Func{T, T}[])"/>
    public ElementSearch<T> UpTo(params Func<T, T>[] maps)
    {
        var generators = _elements.PermutationsOf(maps);
        return new(_elements, _question with { Group = PermutationGroup.Generate(_elements.Count, generators), Maps = generators });
    }

    /// <summary>
    /// Takes classes under a group that acts on something else, such as the vertices where the elements are edges. It
    /// replaces any given before.
    /// </summary>
    /// <inheritdoc cref="PermutationGroup.On" path="/param[@name='action']|/exception"/>
    public ElementSearch<T> UpTo(PermutationGroup group, Func<Permutation, T, T> action) => UpTo(_elements.Induce(group, action));

    /// <summary>Takes classes under a group that permutes the positions of the elements, in place of any given before.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    public ElementSearch<T> UpTo(PermutationGroup group) =>
        new(_elements, _question with { Group = Subsets.RequireDegree(group, _elements.Count), Maps = null });

    /// <summary>Takes classes under the group that some functions generate together with the group given before.</summary>
    /// <inheritdoc cref="UpTo(Func{T, T}[])" path="/exception"/>
    public ElementSearch<T> AndUpTo(params Func<T, T>[] maps) => AndUpTo(_elements.GroupOf(maps));

    /// <summary>
    /// Adds a group that acts on something else to the group given before, and takes classes
    /// under the group that they generate.
    /// </summary>
    /// <inheritdoc cref="PermutationGroup.On" path="/param[@name='action']|/exception"/>
    public ElementSearch<T> AndUpTo(PermutationGroup group, Func<Permutation, T, T> action) => AndUpTo(_elements.Induce(group, action));

    /// <inheritdoc cref="PredicateSearch.AndUpTo"/>
    public ElementSearch<T> AndUpTo(PermutationGroup group) => UpTo(_question.Group.Join(Subsets.RequireDegree(group, _elements.Count)));

    /// <summary>
    /// Reports only the results that some functions map to themselves. Classes are then taken
    /// under the symmetries that normalise their group.
    /// </summary>
    /// <exception cref="ArgumentException">A map leaves the elements or is no bijection.</exception>
    public ElementSearch<T> InvariantUnder(params Func<T, T>[] maps) => InvariantUnder(_elements.GroupOf(maps));

    /// <summary>Reports only the results that a group which acts on something else maps to themselves.</summary>
    /// <inheritdoc cref="PermutationGroup.On" path="/param[@name='action']|/exception"/>
    public ElementSearch<T> InvariantUnder(PermutationGroup group, Func<Permutation, T, T> action) =>
        InvariantUnder(_elements.Induce(group, action));

    /// <inheritdoc cref="PredicateSearch.InvariantUnder"/>
    public ElementSearch<T> InvariantUnder(PermutationGroup group) =>
        With(Rules.InvariantUnder(Subsets.RequireDegree(group, _elements.Count)));

    /// <summary>Names the problem, as checkpoints and shards require: those of any other name are refused.</summary>
    /// <remarks>
    /// Code cannot be compared, so change the name whenever a rule or a parameter changes. The group is compared for you,
    /// and so are the elements and their order, by their content. A class of your own is known by its <c>ToString</c> or, without one,
    /// by its public fields and properties.
    /// </remarks>
    public ElementSearch<T> Named(string name) => With(Rules.Named(name));

    /// <summary>Finds a result of least cost by branch-and-bound. The workers share the best cost so far.</summary>
    /// <param name="cost">The cost of a result, which the group must keep. It is asked only of results. To maximise, negate it.</param>
    /// <param name="lowerBound">
    /// At most the cost of every result that arises from a set by adding later elements. Without it, every class is visited.
    /// </param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    public Optimum<Subset<T>> Minimize(
        Func<IReadOnlyList<T>, long> cost,
        Func<IReadOnlyList<T>, long>? lowerBound = null,
        SearchOptions? options = null,
        CancellationToken cancellationToken = default) => With(Rules.Minimizing(cost, lowerBound)).FindMinimum(options, cancellationToken);

    /// <summary>The class that this search would list for one of its results.</summary>
    /// <param name="set">The values of the result, in any order.</param>
    /// <exception cref="ArgumentException">The set is no result, or a value is repeated or not among the elements.</exception>
    public Orbit<Subset<T>> ClassOf(IEnumerable<T> set)
    {
        int[] numbers = _elements.NumbersOf(set);
        return PlainPlan.FindClass(numbers)
            ?? throw new ArgumentException($"{ToSubset(numbers)} is no result of this search.", nameof(set));
    }

    /// <inheritdoc cref="PredicateSearch.ToDownset"/>
    /// <remarks>It knows the values by their positions.</remarks>
    public SubsetDownset ToDownset(SearchOptions? options = null) => _question.ToDownset(options ?? new());

    /// <inheritdoc/>
    protected override SearchPlan<Subset<T>> Prepare(SearchOptions options, CancellationToken cancellationToken) =>
        _question.Plan(ToSubset, options, Identify) with { Values = _elements.Values };

    /// <inheritdoc/>
    protected override IEnumerable<(Search<Subset<T>> Search, string Difference)> Rephrase(
        SearchSummary first, Func<int, Permutation> shuffle)
    {
        ArgumentNullException.ThrowIfNull(shuffle);
        foreach (var (question, difference) in _question.Rephrase(shuffle))
        {
            yield return (new ElementSearch<T>(_elements, question), difference);
        }
    }

    private ElementSearch<T> With(SearchRules<IReadOnlyList<T>, IReadOnlyList<T>> rules) =>
        new(_elements, _question with { Rules = rules });

    private Subset<T> ToSubset(ReadOnlySpan<int> numbers) => new(_elements.Values, numbers);

    // Stored files depend on this text.
    private string Identify(PairTable? pairs)
    {
        string compatible = pairs is null ? "" : pairs.ToGraph6();
        string rules = FormattableString.Invariant(
            $"size={Rules.Size} maximal={Rules.Target == Target.Maximal} tests={Rules.TestCounts.Where},{Rules.TestCounts.Accepting}");
        string coMinimal = Rules.Target == Target.CoMinimal ? "\nco-minimal" : "";
        return $"{Rules.Name}\nelements {rules} shuffled={_question.NewLabels is not null} pairs={compatible}"
            + $"\n{SetText.Of(_elements.Values)}{coMinimal}{Rules.DescribePrescribed()}";
    }
}
