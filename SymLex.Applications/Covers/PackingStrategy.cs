using System.Collections;
using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The search for covers whose rules are all about pairs of options. They are cliques, and get the pruners of those.</summary>
internal sealed class PackingStrategy<T> : Strategy<Subset<T>, Subset<T>>
{
    // Beyond this, asking about every pair of options takes seconds.
    private const int MaxOptions = 20_000;

    private readonly ImmutableArray<T> _options;
    private readonly CoverQuestion _question;
    private readonly SubsetDownset _downset;

    public PackingStrategy(
        ImmutableArray<T> options, CoverQuestion question, SearchRules<Subset<T>, Subset<T>> rules, SearchOptions searchOptions)
        : base(rules)
    {
        _options = options;
        _question = question;
        Group = question.FindGroup(searchOptions);
        searchOptions.Phase?.Report(Phases.Tables);
        ulong[][] excluded = FindExcluded(question.Problem, searchOptions.MemoryBudget);
        var packings = Subsets.Of(options.Length).Pairwise((first, second) => !Bits.Contains(excluded[first], second)).UpTo(Group);
        _downset = question.Data.Compile(packings, searchOptions);
    }

    protected override PermutationGroup Group { get; }

    protected override IEnumerable Values => _options;

    /// <summary>Whether this search can answer a question, and is the better one for it.</summary>
    public static bool Suits(CoverQuestion question, SearchRules<Subset<T>, Subset<T>> rules)
    {
        if (question.Problem.OptionCount > MaxOptions || !question.Problem.IsPairwise || question.Data.IsCoMinimal)
        {
            return false;
        }

        if (question.Data.IsMaximal)
        {
            // A test of parts has a say in what is maximal, which the pruners of cliques cannot know.
            return rules.IsMember is null;
        }

        // Without a size or a target, those pruners cut nothing.
        return question.Data.Size is not null;
    }

    protected override SubsetSearch Compile(SearchOptions options) => _downset.Search().PruneWith(default(SubsetPruner));

    protected override Func<CountPlan> PlanStates(SearchOptions options) => () => _downset.ToCountPlan(options);

    protected override Reader<Subset<T>, Subset<T>> CreateReader() => new OptionReader<T>(_options, _downset.ElementCount, _downset.Decode);

    protected override string Identity() =>
        $"packings of {_options.Length} {_question.Problem.Text} size={_question.Data.Size} maximal={_question.Data.IsMaximal} "
        + $"fixed by {_question.Data.Prescribed}{OptionReader<T>.Identify(_options, Rules)}";

    /// <summary>For each option, those that it excludes.</summary>
    private static ulong[][] FindExcluded(CoverProblem problem, long memoryBudget)
    {
        // The search keeps a second table of the same size.
        int count = problem.OptionCount;
        long bytes = 2L * count * Bits.WordCount(count) * sizeof(ulong);
        MemoryBudget.ThrowIfExceeded($"The table of pairs of {count} options", bytes, memoryBudget);
        ulong[][] excluded = [.. Enumerable.Range(0, count).Select(_ => Bits.Create(count))];
        foreach (var item in problem.Items.Where(static item => item.Most < item.Options.Length))
        {
            CancellationScope.ThrowIfCancellationRequested();
            ulong[] users = Bits.Create(count);
            Array.ForEach(item.Options, option => Bits.Add(users, option));
            Array.ForEach(item.Options, option => Bits.Union(excluded[option], users, excluded[option]));
        }

        foreach (var (first, second) in problem.Conflicts?.Edges() ?? [])
        {
            Bits.Add(excluded[first], second);
        }

        return excluded;
    }
}
