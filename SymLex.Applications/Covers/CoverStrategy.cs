using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The search for the covers that a question asks for.</summary>
internal sealed class CoverStrategy<T> : Strategy<CoverNode, Subset<T>, Subset<T>>
{
    private readonly ImmutableArray<T> _options;
    private readonly CoverQuestion _question;
    private readonly CoverTable _table;
    private readonly bool _looksAtValues;

    public CoverStrategy(ImmutableArray<T> options, CoverQuestion question, UserRules<Subset<T>, Subset<T>> rules, SearchOptions searchOptions)
        : base(rules)
    {
        (_options, _question, _looksAtValues) = (options, question, rules.HasConditions);
        searchOptions.Phase?.Report(Phases.Symmetries);
        Group = question.Given ?? question.Symmetries;
        if (!question.HasFound(Group) && Group.Generators.FirstOrDefault(generator => !question.IsSymmetry(generator)) is { } odd)
        {
            throw Refusal.Because($"The generator {odd} does not map the items to items with the same bounds, so the counts would be wrong.");
        }

        if (question.Prescribed is { } prescribed)
        {
            searchOptions.Phase?.Report(Phases.Subgroup);
            Group = Group.Normalizer(prescribed);
        }

        searchOptions.Phase?.Report(Phases.Tables);
        _table = new CoverTable(question, searchOptions.MemoryBudget);
        Downset = new CoverDownset(_table, _table.OnElements(Group));
    }

    public CoverDownset Downset { get; }

    protected override PermutationGroup Group { get; }

    protected override PermutationGroup ElementGroup => Downset.Symmetries;

    protected override IPruner<CoverNode>[] Pruners => [new ItemPruner()];

    protected override SubsetSearch Compile(SearchOptions options) => Downset.Search().PruneWith(new ItemPruner());

    protected override IDownset<CoverNode> CreateDownset() => Downset;

    protected override Reader<Subset<T>, Subset<T>> CreateReader() => new OptionReader(_options, _table);

    protected override string Identity() =>
        $"covers items={string.Join(' ', _question.Items.Select(static item => item.Text))} elements={string.Join(' ', _table.Elements.Select(static options => string.Join(',', options)))}"
        + (_looksAtValues ? $" values={new Subset<T>(_options, SubsetOrder.First(_options.Length))}" : "");

    private sealed class OptionReader(ImmutableArray<T> options, CoverTable table) : Reader<Subset<T>, Subset<T>>
    {
        private readonly int[] _labels = new int[options.Length];

        public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => table.Options(subset, _labels);

        public override Subset<T> Part(ReadOnlySpan<int> subset) => new(options, Labels(subset));

        public override Subset<T> Result(ReadOnlySpan<int> subset) => Part(subset);

        public override int LastElement(int bound) => int.MaxValue;

        public override PermutationGroup Stabilizer(Subset<T> result, PermutationGroup group) => group.SetStabilizer(result.Indices.AsSpan());

        public override Subset<T> Image(Subset<T> result, Permutation symmetry) => result.Permute(symmetry);

        public override bool ImagePasses(ReadOnlySpan<int> subset, Permutation symmetry, Func<Subset<T>, bool> test) => test(Part(subset).Permute(symmetry));

        public override string DescribeImage(ReadOnlySpan<int> subset, Permutation symmetry) => Part(subset).Permute(symmetry).ToString();
    }
}
