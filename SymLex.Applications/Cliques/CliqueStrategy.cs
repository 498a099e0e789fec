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

        Downset = new CliqueDownset(_table, Group);
    }

    public CliqueDownset Downset { get; }

    protected override PermutationGroup Group { get; }

    protected override PermutationGroup ElementGroup => Downset.Symmetries;

    protected override IPruner<CliqueNode>[] Pruners => [new CliquePruner()];

    protected override SubsetSearch Compile(SearchOptions options) => Downset.Search().PruneWith(new CliquePruner());

    protected override IDownset<CliqueNode> CreateDownset() => Downset;

    protected override Reader<ReadOnlySpan<int>, ImmutableArray<int>> CreateReader() => new CliqueReader(_table);

    protected override string Identity() => _question.Identity(_table);
}
