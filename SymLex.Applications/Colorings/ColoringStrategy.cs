using System.Collections;

namespace SymLex.Applications;

/// <summary>The search and the count of the colourings that a question asks for.</summary>
internal sealed class ColoringStrategy<TSite, TColor> : Strategy<Coloring<TSite, TColor>, Coloring<TSite, TColor>>
{
    private readonly Positions<TSite> _sites;
    private readonly Positions<TColor> _colors;
    private readonly ColoringQuestion _question;
    private readonly ColoringCover _cover;
    private readonly CoverTable _table;
    private readonly CoverDownset _downset;

    public ColoringStrategy(
        Positions<TSite> sites,
        Positions<TColor> colors,
        ColoringQuestion question,
        SearchRules<Coloring<TSite, TColor>, Coloring<TSite, TColor>> rules,
        SearchOptions options)
        : base(rules)
    {
        _sites = sites;
        _colors = colors;
        _question = question;
        options.Phase?.Report(Phases.Subgroup);
        Group = question.FindGroup();
        if (options.CountsBySize && colors.Count > 0 && IsInterchanged(color: 0))
        {
            throw Refusal.Because("The size of a colouring counts the sites without the first colour, so that colour cannot be interchangeable.");
        }

        // A test of parts must see every colour. Sizes must grow with the options, so then only the first colour may fill.
        options.Phase?.Report(Phases.Tables);
        var kept = question.Prescribed is null ? question.Rules : question.Rules.FixedBy(question.Prescribed);
        _cover = new(kept, color => rules.IsMember is null && !IsInterchanged(color) && (color == 0 || !options.CountsBySize));
        _table = new(_cover.Problem, question.Prescribed is { } prescribed ? OnOptions(prescribed) : null, options.MemoryBudget, _cover.IsInGoodOrder);
        _downset = new(_table, _table.OnElements(OnOptions(Group)));
    }

    protected override PermutationGroup Group { get; }

    protected override IEnumerable Values => _sites.Values.Cast<object?>().Concat(_colors.Values.Cast<object?>());

    protected override SubsetSearch Compile(SearchOptions options) => ExactContentDownset.Of(_question, _cover) is { } exact
        ? UpToSymmetry(Subsets.Of<ExactContentDownset, ExactContentDownset.Node>(exact), options)
        : UpToSymmetry(_downset.Search().PruneWith(new ItemPruner()), options);

    protected override Func<CountPlan> PlanStates(SearchOptions options) => () => ContentSpace.Suits(_question)
        ? ContentSpace.Plan(_question, Group, _cover, _table.ElementNumbers)
        : _table.ToCountPlan(_downset.Symmetries, option => _question.Rules.ColorOf(_cover.Choices[option]) == 0 ? 0 : 1, options.MemoryBudget)
            .Under(Group, symmetry => _table.OnElements(OnOptions(symmetry)));

    protected override Reader<Coloring<TSite, TColor>, Coloring<TSite, TColor>> CreateReader() =>
        new ColoringReader<TSite, TColor>(_sites, _colors, _question, _cover, _table);

    protected override string Identity()
    {
        string elements = string.Join(' ', _table.Elements.Select(options => string.Join(',', options.Select(option => _cover.Choices[option]))));
        return $"colorings {_sites.Count} {_colors.Count} {_cover.Problem.Text} fillers={string.Join(',', _cover.Fillers)} elements={elements}";
    }

    private DownsetSearch<TDownset, TNode, TPruner> UpToSymmetry<TDownset, TNode, TPruner>(DownsetSearch<TDownset, TNode, TPruner> search, SearchOptions options)
        where TDownset : IDownset<TNode>
        where TNode : struct, INodeData
        where TPruner : IPruner<TNode>
    {
        var symmetries = _downset.Symmetries;
        if (options.LexMin != LexMinMethod.Automatic || symmetries.Order.IsOne || !_cover.IsInGoodOrder)
        {
            return search.UpTo(symmetries);
        }

        var runs = new ColorRuns(symmetries);
        var general = new Lazy<Func<ILexMinChecker>>(() => LexMinChecker.CreateFactory(symmetries, options), LazyThreadSafetyMode.PublicationOnly);
        return search.UpTo(symmetries, _ => new ColorByColorChecker(runs, () => general.Value()));
    }

    private bool IsInterchanged(int color) => Group.Degree > _sites.Count && Group.Generators.Any(generator => generator[_sites.Count + color] != _sites.Count + color);

    private PermutationGroup OnOptions(PermutationGroup group) => group.Induce(_cover.Choices.Length, OnOptions);

    private Permutation OnOptions(Permutation symmetry) => _cover.OnOptions(_question.OnChoices(symmetry));
}
