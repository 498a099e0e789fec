using System.Collections.Immutable;
using CliqueRules = SymLex.SearchRules<System.ReadOnlySpan<int>, System.Collections.Immutable.ImmutableArray<int>>;

namespace SymLex.Applications;

/// <summary>The search for the cliques that a question asks for.</summary>
internal sealed class CliqueStrategy : Strategy<ReadOnlySpan<int>, ImmutableArray<int>>
{
    private readonly CliqueQuestion _question;

    private CliqueStrategy(CliqueQuestion question, PermutationGroup group, SubsetDownset downset, CliqueRules rules)
        : base(rules)
    {
        _question = question;
        Group = group;
        Downset = downset;
    }

    public SubsetDownset Downset { get; }

    protected override PermutationGroup Group { get; }

    /// <summary>Co-minimal sets lie outside the downset, so for them the rules that are data join the user's.</summary>
    protected override CliqueRules Rules => _question.Data.IsCoMinimal ? _question.Data.AddTo(base.Rules) : base.Rules;

    public static CliqueStrategy Create(CliqueQuestion question, CliqueRules rules, SearchOptions options)
    {
        var group = FindGroup(question, options);
        var cliques = Subsets.Of(question.Graph.VertexCount).Pairwise(question.Graph).UpTo(group);
        if (question.IsMaximum)
        {
            int size = 0;
            FindLargest(question, group, rules, options, clique => size = clique.Length);
            question = question with { Data = question.Data.OfSize(size) };
        }

        options.Phase?.Report(Phases.Tables);
        var downset = question.Data.IsCoMinimal ? cliques.ToDownset(options) : question.Data.Compile(cliques, options);
        return new(question, group, downset, rules);
    }

    /// <summary>The group under which the classes are taken.</summary>
    public static PermutationGroup FindGroup(CliqueQuestion question, SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        var group = question.Symmetries.Value;
        if (question.Data.Prescribed is not { } prescribed)
        {
            return group;
        }

        options.Phase?.Report(Phases.Subgroup);
        return group.Normalizer(prescribed);
    }

    /// <summary>Shows ever larger cliques that meet the other conditions, up to a largest one. It never shows the empty one.</summary>
    public static void FindLargest(
        CliqueQuestion question, PermutationGroup group, CliqueRules rules, SearchOptions options, Action<int[]> onLarger)
    {
        options.Phase?.Report("finding the largest size");

        // Without further conditions, a larger clique may as well be maximal.
        bool isPlain = rules.IsEmpty && question.Data.Prescribed is null;
        var data = isPlain ? question.Data.Maximal() : question.Data;
        var downset = data.Compile(Subsets.Of(question.Graph.VertexCount).Pairwise(question.Graph).UpTo(group), options);
        var firstOnly = options with { Limit = 1, Shard = null, Checkpoint = null, Progress = null, Phase = null, Warnings = null };
        if (isPlain)
        {
            downset.FindLargest(FindLarger, Note, options);
            return;
        }

        for (int[]? larger = FindLarger(0); larger is not null; larger = FindLarger(larger.Length))
        {
            Note(larger);
        }

        int[]? FindLarger(int size)
        {
            var strategy = new CliqueStrategy(question, group, downset.WithLeastSize(size + 1), rules);
            var found = strategy.Enumerate(firstOnly, CancellationScope.Token).FirstOrDefault();
            return found?.Representative.ToArray();
        }

        void Note(int[] clique)
        {
            options.Phase?.Report(FormattableString.Invariant($"finding the largest size: at least {clique.Length}"));
            onLarger(clique);
        }
    }

    protected override SubsetSearch Compile(SearchOptions options) => Downset.Search().PruneWith(default(SubsetPruner));

    protected override Func<CountPlan>? PlanStates(SearchOptions options) =>
        _question.Data.IsCoMinimal ? null : () => Downset.ToCountPlan(options);

    protected override Reader<ReadOnlySpan<int>, ImmutableArray<int>> CreateReader() =>
        new CliqueReader(Downset, _question.Graph.VertexCount);

    protected override string Identity() => _question.Identity(Downset);
}
