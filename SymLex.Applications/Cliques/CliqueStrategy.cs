using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The search for the cliques that a question asks for.</summary>
internal sealed class CliqueStrategy : Strategy<ReadOnlySpan<int>, ImmutableArray<int>>
{
    private readonly CliqueQuestion _question;

    private CliqueStrategy(CliqueQuestion question, PermutationGroup group, SubsetDownset downset, SearchRules<ReadOnlySpan<int>, ImmutableArray<int>> rules)
        : base(rules)
    {
        _question = question;
        Group = group;
        Downset = downset;
    }

    public SubsetDownset Downset { get; }

    protected override PermutationGroup Group { get; }

    protected override SearchRules<ReadOnlySpan<int>, ImmutableArray<int>> Rules => _question.Data.IsCoMinimal ? _question.Data.AddTo(base.Rules) : base.Rules;

    public static CliqueStrategy Create(CliqueQuestion question, SearchRules<ReadOnlySpan<int>, ImmutableArray<int>> rules, SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        var group = question.Symmetries.Value;
        if (question.Data.Prescribed is { } prescribed)
        {
            options.Phase?.Report(Phases.Subgroup);
            group = group.Normalizer(prescribed);
        }

        var cliques = Subsets.Of(question.Graph.VertexCount).Pairwise(question.Graph).UpTo(group);
        if (question.IsMaximum)
        {
            options.Phase?.Report("finding the largest size");
            question = question with { Data = question.Data.OfSize(FindLargestSize(question, group, cliques, rules, options)) };
        }

        options.Phase?.Report(Phases.Tables);
        var downset = question.Data.IsCoMinimal ? cliques.ToDownset(options) : question.Data.Compile(cliques, options);
        return new(question, group, downset, rules);
    }

    protected override SubsetSearch Compile(SearchOptions options) => Downset.Search().PruneWith(default(SubsetPruner));

    protected override Func<CountPlan>? PlanStates(SearchOptions options) => _question.Data.IsCoMinimal ? null : () => Downset.ToCountPlan(options);

    protected override Reader<ReadOnlySpan<int>, ImmutableArray<int>> CreateReader() => new CliqueReader(Downset, _question.Graph.VertexCount);

    protected override string Identity() => _question.Identity(Downset);

    // Each round asks for one clique that is larger than the last. Without further conditions it may as well be maximal.
    private static int FindLargestSize(
        CliqueQuestion question, PermutationGroup group, PredicateSearch cliques, SearchRules<ReadOnlySpan<int>, ImmutableArray<int>> rules, SearchOptions options)
    {
        var data = rules.IsEmpty && question.Data.Prescribed is null ? question.Data.Maximal() : question.Data;
        var downset = data.Compile(cliques, options);
        var firstOnly = options with { Limit = 1, Shard = null, Checkpoint = null, Progress = null, Phase = null, Warnings = null };
        int size = 0;
        while (true)
        {
            var larger = new CliqueStrategy(question, group, downset.WithLeastSize(size + 1), rules);
            var found = larger.Enumerate(firstOnly, CancellationScope.Token).FirstOrDefault();
            if (found is null)
            {
                return size;
            }

            size = found.Representative.Length;
        }
    }
}
