using System.Collections;
using System.Collections.Immutable;

namespace SymLex;

/// <summary>A search for sets of your own values. <see cref="Subsets.From"/> starts one.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
/// <remarks>
/// Each method returns a new search and leaves this one as it is; the order in which they are chained does not matter.
/// The lambdas are called from all workers at once. They get a set's values in the order of the elements, in a list that
/// is valid only during the call.
/// </remarks>
public sealed class ElementSearch<T> : Search<Subset<T>>
{
    private readonly Numbering<T> _elements;
    private readonly Question _question;

    internal ElementSearch(Numbering<T> elements)
        : this(elements, new(PermutationGroup.Trivial(elements.Count)))
    {
    }

    private ElementSearch(Numbering<T> elements, Question question) => (_elements, _question) = (elements, question);

    /// <summary>Keeps the sets in which every two values go together. This is far faster than the same rule in <see cref="Where"/>.</summary>
    /// <param name="areCompatible">Asked once about each pair before the search, with the earlier element first. The group must keep the answer.</param>
    public ElementSearch<T> Pairwise(Func<T, T, bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);
        return With(_question with { PairTests = _question.PairTests.Add(areCompatible) });
    }

    /// <summary>Keeps the sets with exactly <paramref name="size"/> values, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public ElementSearch<T> OfSize(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return With(_question with { Size = size });
    }

    /// <inheritdoc cref="PredicateSearch.Where"/>
    public ElementSearch<T> Where(Func<IReadOnlyList<T>, bool> isMember)
    {
        ArgumentNullException.ThrowIfNull(isMember);
        return With(_question with { MemberTests = _question.MemberTests.Add(isMember) });
    }

    /// <inheritdoc cref="PredicateSearch.Accepting"/>
    public ElementSearch<T> Accepting(Func<IReadOnlyList<T>, bool> isFeasible)
    {
        ArgumentNullException.ThrowIfNull(isFeasible);
        return With(_question with { ResultTests = _question.ResultTests.Add(isFeasible) });
    }

    /// <summary>Keeps the sets to which <see cref="Pairwise"/> and <see cref="Where"/> allow no value to be added.</summary>
    public ElementSearch<T> Maximal() => With(_question with { IsMaximal = true });

    /// <summary>Takes classes under the group that some functions generate, in place of any given before. Each must permute the elements, and keep the rules.</summary>
    /// <exception cref="ArgumentException">A map leaves the elements or is no bijection. One that breaks a rule makes the run throw.</exception>
    public ElementSearch<T> UpTo(params Func<T, T>[] maps)
    {
        ArgumentNullException.ThrowIfNull(maps);
        Permutation[] generators = [.. maps.Select((map, index) => _elements.PermutationOf(map, $"Map {index}"))];
        return With(_question with { Group = PermutationGroup.Generate(_elements.Count, generators), Maps = generators });
    }

    /// <summary>Takes classes under a group that acts on something else, such as the vertices where the elements are edges.</summary>
    /// <inheritdoc cref="PermutationGroup.On" path="/param[@name='action']|/exception"/>
    public ElementSearch<T> UpTo(PermutationGroup group, Func<Permutation, T, T> action)
    {
        ArgumentNullException.ThrowIfNull(group);
        return UpTo(group.On(_elements.Values, action));
    }

    /// <summary>Takes classes under a group that permutes the positions of the elements.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    public ElementSearch<T> UpTo(PermutationGroup group) => With(_question with { Group = Subsets.RequireDegree(group, _elements.Count), Maps = null });

    /// <summary>Names the problem, as checkpoints and shards require: those of any other name are refused.</summary>
    /// <remarks>
    /// Code cannot be compared, so change the name whenever a rule or a parameter changes. The group is compared for you,
    /// and so are the elements and their order, by their text. If their type has no <c>ToString</c>, keeping their order is up to you.
    /// </remarks>
    public ElementSearch<T> Named(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return With(_question with { Name = name });
    }

    /// <inheritdoc/>
    protected override SearchPlan<Subset<T>> Prepare(SearchOptions options, CancellationToken cancellationToken)
    {
        var (group, newLabels) = (_question.Group, _question.NewLabels);
        var pairs = _question.PairTests.IsEmpty ? null : FindPairs(options.MemoryBudget);
        var (pairRules, oldLabels) = (new PairRules(_elements.Count, pairs, _question.Size, _question.IsMaximal, newLabels), newLabels?.Inverse());
        var search = Subsets.Of<PairwiseDownset, PairwiseNode>(() => new(pairRules, newLabels is null ? CreateRules() : CreateRules().Relabel(newLabels)))
            .PruneWith(pairRules).UpTo(newLabels is null ? group : group.Relabel(newLabels));
        return search.Plan(subset => new Subset<T>(_elements.Values, subset)) with
        {
            NameOf = element => _elements.NameOf(oldLabels?[element] ?? element),
            Invariance = _question.MemberTests.IsEmpty && _question.ResultTests.IsEmpty ? Invariance.Proven : Invariance.Presumed,
            Identity = _question.Name is null ? null : () => $"{_question.Identity(pairs)}\n{SetText.Of(_elements.Values)}",
        };
    }

    /// <inheritdoc/>
    protected override IEnumerable<(Search<Subset<T>> Search, string Difference)> Rephrase(SearchSummary first, Func<int, Permutation> shuffle)
    {
        ArgumentNullException.ThrowIfNull(shuffle);
        return [(With(_question with { NewLabels = shuffle(_elements.Count) }), SecondCount.ShuffledLabels), (this, SecondCount.SameSearch)];
    }

    private ElementSearch<T> With(Question question) => new(_elements, question);

    private Graph FindPairs(long budget)
    {
        MemoryBudget.ThrowIfExceeded($"The table of pairs of {_elements.Count} elements", 5L * _elements.Count * _elements.Count, budget);
        var values = _elements.Values;
        var pairs = Graph.FromAdjacency(values.Length, (first, second) => _question.PairTests.All(test => test(values[first], values[second])));
        foreach (var (index, map) in (_question.Maps ?? [.. _question.Group.Generators]).Index().Where(generator => !pairs.IsAutomorphism(generator.Item)))
        {
            var (first, second) = pairs.Edges().First(pair => !pairs.AreAdjacent(map[pair.First], map[pair.Second]));
            throw new InvalidOperationException(
                $"{(_question.Maps is null ? "Generator" : "Map")} {index} breaks the rule given to Pairwise, so the counts would be wrong: {_elements.NameOf(first)} "
                + $"and {_elements.NameOf(second)} go together, but their images {_elements.NameOf(map[first])} and {_elements.NameOf(map[second])} do not.");
        }

        return pairs;
    }

    // Each worker has its own list to show.
    private PredicateRules CreateRules()
    {
        var view = new View(_elements.Values);
        return new(_elements.Count) { IsMember = view.AllOf(_question.MemberTests), IsFeasible = view.AllOf(_question.ResultTests) };
    }

    private sealed record Question(PermutationGroup Group)
    {
        public Permutation[]? Maps { get; init; }

        public ImmutableArray<Func<T, T, bool>> PairTests { get; init; } = [];

        public ImmutableArray<Func<IReadOnlyList<T>, bool>> MemberTests { get; init; } = [];

        public ImmutableArray<Func<IReadOnlyList<T>, bool>> ResultTests { get; init; } = [];

        public int? Size { get; init; }

        public bool IsMaximal { get; init; }

        public string? Name { get; init; }

        /// <summary>For a second count, which shows no result.</summary>
        public Permutation? NewLabels { get; init; }

        /// <summary>Stored files depend on this text.</summary>
        public string Identity(Graph? pairs) => FormattableString.Invariant(
            $"{Name}\nelements size={Size} maximal={IsMaximal} tests={MemberTests.Length},{ResultTests.Length} shuffled={NewLabels is not null} pairs={(pairs is null ? "" : Graph6Format.Write(pairs))}");
    }

    private sealed class View(ImmutableArray<T> values) : IReadOnlyList<T>
    {
        private readonly List<T> _shown = [];

        public int Count => _shown.Count;

        public T this[int index] => _shown[index];

        public Func<ReadOnlySpan<int>, bool>? AllOf(ImmutableArray<Func<IReadOnlyList<T>, bool>> tests) => tests.IsEmpty ? null : subset => Passes(subset, tests);

        public IEnumerator<T> GetEnumerator() => _shown.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private bool Passes(ReadOnlySpan<int> subset, ImmutableArray<Func<IReadOnlyList<T>, bool>> tests)
        {
            _shown.Clear();
            foreach (int element in subset)
            {
                _shown.Add(values[element]);
            }

            foreach (var test in tests)
            {
                if (!test(this))
                {
                    return false;
                }
            }

            return true;
        }
    }
}
