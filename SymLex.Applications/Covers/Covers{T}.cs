using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>
/// The sets of options that use each item within its bounds, up to the symmetries of those rules, which are found for you.
/// </summary>
/// <typeparam name="T">The type of the options.</typeparam>
/// <remarks>
/// Each method returns a new search and leaves this one as it is. Groups permute the positions of the options. The search
/// takes the options in an order of its own, in which a representative is the least of its class; so a part is any
/// subset of a result, and <see cref="Pruning.StopAfter"/> has no effect.
/// </remarks>
public sealed class Covers<T> : BuiltInSearch<Covers<T>, Subset<T>, Subset<T>>
{
    private readonly ImmutableArray<T> _options;
    private readonly CoverQuestion _question;

    internal Covers(ImmutableArray<T> options, CoverProblem problem)
        : this(options, new CoverQuestion(problem), new())
    {
    }

    private Covers(ImmutableArray<T> options, CoverQuestion question, SearchRules<Subset<T>, Subset<T>> rules)
        : base(rules)
    {
        _options = options;
        _question = question;
    }

    /// <summary>Adds the items that the options name. They are new items, also where an earlier call had equal values.</summary>
    /// <typeparam name="TItem">The type of the items. They compare by content, as in <see cref="ContentComparer"/>.</typeparam>
    /// <param name="itemsOf">
    /// The items that an option uses, once each. An item that no option names does not exist; to demand it, list the items.
    /// </param>
    /// <param name="least">How often a solution must use each.</param>
    /// <param name="most">How often it may; <see cref="int.MaxValue"/> for no limit.</param>
    /// <exception cref="ArgumentOutOfRangeException">The least is negative, or above the most.</exception>
    /// <exception cref="ArgumentException">
    /// An option names an item twice, or the items are of a class that compares by reference.
    /// </exception>
    public Covers<T> Each<TItem>(Func<T, IEnumerable<TItem>> itemsOf, int least, int most)
    {
        ArgumentNullException.ThrowIfNull(itemsOf);
        return With(new ItemCollector<T, TItem>(_options, itemsOf).FindUsers(), least, most);
    }

    /// <summary>Adds some items, and says which options use them.</summary>
    /// <typeparam name="TItem">The type of the items.</typeparam>
    /// <param name="items">The items.</param>
    /// <param name="uses">Asked once about each option and item.</param>
    /// <param name="least">How often a solution must use each.</param>
    /// <param name="most">How often it may; <see cref="int.MaxValue"/> for no limit.</param>
    /// <exception cref="ArgumentOutOfRangeException">The least is negative, or above the most.</exception>
    public Covers<T> Each<TItem>(IEnumerable<TItem> items, Func<T, TItem, bool> uses, int least, int most)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(uses);
        return With(items.Select(UsersOf), least, most);

        IEnumerable<int> UsersOf(TItem item) => Enumerable.Range(0, _options.Length).Where(option => uses(_options[option], item));
    }

    /// <summary>
    /// Adds items that any number of options may share, if they all give the item the same colour. These are Knuth's
    /// coloured items.
    /// </summary>
    /// <typeparam name="TItem">The type of the items. They compare by content, and are new items, as in <c>Each</c>.</typeparam>
    /// <typeparam name="TColor">The type of the colours. They compare by content.</typeparam>
    /// <param name="colorsOf">The items that an option uses, once each, with the colour that it gives each.</param>
    /// <remarks>The symmetries that are found may permute the colours, also differently for each item.</remarks>
    /// <exception cref="ArgumentException">
    /// An option names an item twice, or the items or colours are of a class that compares by reference.
    /// </exception>
    public Covers<T> AgreeingOn<TItem, TColor>(Func<T, IEnumerable<(TItem Item, TColor Color)>> colorsOf)
    {
        ArgumentNullException.ThrowIfNull(colorsOf);
        var usersOfItems = new ItemCollector<T, TItem>(_options, option => colorsOf(option).Select(static use => use.Item)).FindUses();
        var usersOfColors = new ItemCollector<T, (TItem, TColor)>(_options, colorsOf).FindUses();
        var colorOfUse = usersOfColors.Index().SelectMany(static color => color.Item.Select(use => (use, color.Index))).ToDictionary();
        var items = usersOfItems.Select(uses => new ColoredItem(uses.GroupBy(use => colorOfUse[use], static use => use.Option)));
        return With(_question with { Problem = _question.Problem.With(items.ToList()) });
    }

    /// <summary>Keeps the solutions in which every two options go together. The symmetries that are found keep this rule too.</summary>
    /// <param name="areCompatible">Asked once about each pair, with the earlier option first.</param>
    public Covers<T> Pairwise(Func<T, T, bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);
        var problem = _question.Problem.With((first, second) => areCompatible(_options[first], _options[second]));
        return With(_question with { Problem = problem });
    }

    /// <summary>Keeps the solutions with exactly <paramref name="size"/> options, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public Covers<T> OfSize(int size) => With(_question.Data.OfSize(size));

    /// <summary>Keeps the solutions to which the items, <see cref="Pairwise"/> and <c>Where</c> allow no option to be added.</summary>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public Covers<T> Maximal() => With(_question.Data.Maximal());

    /// <summary>Reports the minimal sets of options that are no solution, in place of the solutions.</summary>
    /// <remarks>No item may have a lower bound, or the run throws <see cref="InvalidOperationException"/>.</remarks>
    /// <exception cref="InvalidOperationException">The search is for maximal solutions.</exception>
    public Covers<T> CoMinimal() => With(_question.Data.CoMinimal());

    /// <summary>The class that this search would list for one of its solutions.</summary>
    /// <param name="options">The options of the solution, in any order. Where several options are equal, the first ones are taken.</param>
    /// <exception cref="ArgumentException">They are no solution, or one is not among the options.</exception>
    public Orbit<Subset<T>> ClassOf(IEnumerable<T> options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var sameContent = ContentComparer.For<T>();
        List<int> positions = [];
        foreach (var option in options)
        {
            int position = Enumerable.Range(0, _options.Length).FirstOrDefault(IsUnusedCopy, -1);
            if (position < 0)
            {
                throw new ArgumentException($"{Sets.FormatValue(option)} is repeated, or is no option.", nameof(options));
            }

            positions.Add(position);

            bool IsUnusedCopy(int other) => sameContent.Equals(_options[other], option) && !positions.Contains(other);
        }

        return base.ClassOf(new Subset<T>(_options, [.. positions]));
    }

    /// <inheritdoc cref="BuiltInSearch{TSelf, TPart, TResult}.ClassOf"/>
    public new Orbit<Subset<T>> ClassOf(Subset<T> result)
    {
        // A subset of other elements, such as one that was read back from JSON, counts by its values.
        ArgumentNullException.ThrowIfNull(result);
        bool isOfOptions = result.Indices.All(index => index < _options.Length)
            && result == new Subset<T>(_options, result.Indices.AsSpan());
        return isOfOptions ? base.ClassOf(result) : ClassOf(result.AsEnumerable());
    }

    /// <summary>
    /// Finds the permutations of the options that map the items to items with the same bounds. They are the default group.
    /// </summary>
    public PermutationGroup Symmetries() => _question.Problem.Symmetries;

    /// <summary>Whether a permutation is one of the <see cref="Symmetries"/>.</summary>
    public bool IsSymmetry(Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        return _question.Problem.IsSymmetry(permutation);
    }

    /// <summary>Takes classes under this group, in place of all symmetries. A generator that is no symmetry makes the run throw.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of options.</exception>
    public Covers<T> UpTo(PermutationGroup group) =>
        With(_question with { Given = Groups.OfDegree(group, _options.Length, "options") });

    /// <summary>Takes classes under the group that some functions generate, in place of all symmetries.</summary>
    /// <inheritdoc cref="PermutationGroup.FromMaps" path="/exception"/>
    public Covers<T> UpTo(params Func<T, T>[] maps) => UpTo(PermutationGroup.FromMaps(_options, maps));

    /// <summary>
    /// Keeps the solutions that a group maps to themselves. Classes are then taken under the symmetries that normalise it.
    /// </summary>
    /// <param name="group">Any group on the options. It adds to any group prescribed before.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of options.</exception>
    public Covers<T> InvariantUnder(PermutationGroup group) =>
        With(_question.Data.InvariantUnder(Groups.OfDegree(group, _options.Length, "options")));

    /// <summary>Keeps the solutions that some functions map to themselves.</summary>
    /// <inheritdoc cref="PermutationGroup.FromMaps" path="/exception"/>
    public Covers<T> InvariantUnder(params Func<T, T>[] maps) => InvariantUnder(PermutationGroup.FromMaps(_options, maps));

    /// <inheritdoc cref="Cliques.ToDownset"/>
    public CoverDownset ToDownset(SearchOptions? options = null)
    {
        RequireOnlyBuiltInRules(hasOtherRules: _question.HasTarget);
        return new CoverStrategy<T>(_options, _question, Rules, options ?? new()).Downset;
    }

    private protected override Covers<T> With(SearchRules<Subset<T>, Subset<T>> rules) => new(_options, _question, rules);

    private protected override Strategy<Subset<T>, Subset<T>> CreateStrategy(
        SearchRules<Subset<T>, Subset<T>> rules, SearchOptions options) =>
        PackingStrategy<T>.Suits(_question, rules)
            ? new PackingStrategy<T>(_options, _question, rules, options)
            : new CoverStrategy<T>(_options, _question, rules, options);

    // The symmetries are found again, but the library's order of the options undoes most of the shuffle.
    private protected override IEnumerable<(Search<Subset<T>> Search, string Difference)> Shuffled(
        SearchSummary first, Func<int, Permutation> shuffle) =>
        [(With(_question.Relabel(shuffle(_options.Length))), Relabeling.Difference)];

    private Covers<T> With(CoverQuestion question) => new(_options, question, Rules);

    private Covers<T> With(DataRules data) => With(_question with { Data = data });

    private Covers<T> With(IEnumerable<IEnumerable<int>> optionsByItem, int least, int most)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(least, most);
        var items = optionsByItem.Select(options => new CoverItem([.. options], least, most));
        return With(_question with { Problem = _question.Problem.With(items) });
    }
}
