using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The search for the cliques that a question asks for.</summary>
internal sealed class CliqueStrategy : Strategy<CliqueNode, ReadOnlySpan<int>, ImmutableArray<int>>
{
    private readonly CliqueQuestion _question;
    private readonly CliqueTable _table;

    public CliqueStrategy(CliqueQuestion question, UserRules<ReadOnlySpan<int>, ImmutableArray<int>> rules, SearchOptions options)
        : base(rules)
    {
        _question = question;
        options.Phase?.Report(Phases.Tables);
        _table = new CliqueTable(question, options.MemoryBudget);
        options.Phase?.Report(Phases.Symmetries);
        Group = question.Symmetries.Value;
        if (question.Prescribed is { } prescribed)
        {
            options.Phase?.Report(Phases.Subgroup);
            Group = Group.Normalizer(prescribed);
        }

        if (question.IsMaximum)
        {
            options.Phase?.Report("finding the largest size");
            int size = FindLargestSize(rules, options);
            (_question, _table) = (question with { Size = size }, _table.WithSizes(size, size, _table.IsMaximal));
        }

        Downset = new CliqueDownset(_table, Group);
    }

    private CliqueStrategy(CliqueStrategy model, CliqueTable table, UserRules<ReadOnlySpan<int>, ImmutableArray<int>> rules)
        : base(rules) => (_question, _table, Group, Downset) = (model._question, table, model.Group, new CliqueDownset(table, model.Group));
    public CliqueDownset Downset { get; }

    protected override PermutationGroup Group { get; }

    protected override PermutationGroup ElementGroup => Downset.Symmetries;

    protected override IPruner<CliqueNode>[] Pruners => [new CliquePruner()];

    protected override SubsetSearch Compile(SearchOptions options) => Downset.Search().PruneWith(new CliquePruner());

    protected override IDownset<CliqueNode> CreateDownset() => Downset;

    protected override Reader<ReadOnlySpan<int>, ImmutableArray<int>> CreateReader() => new CliqueReader(_table);

    protected override string Identity() => _question.Identity(_table);

    // Each round asks for one clique that is larger than the last. Without further conditions it may as well be maximal.
    private int FindLargestSize(UserRules<ReadOnlySpan<int>, ImmutableArray<int>> rules, SearchOptions options)
    {
        options = options with { Limit = 1, Shard = null, Checkpoint = null, Progress = null, Phase = null };
        bool isMaximal = _table.IsMaximal || (!rules.HasLambdas && _question.Prescribed is null);
        int size = 0;
        while (new CliqueStrategy(this, _table.WithSizes(size + 1, int.MaxValue, isMaximal), rules).Enumerate(options, CancellationScope.Token).FirstOrDefault() is { } larger)
        {
            size = larger.Representative.Length;
        }

        return size;
    }
}
