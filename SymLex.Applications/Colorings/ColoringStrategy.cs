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
            throw Refusal.Because(
                "The size of a colouring counts the sites without the first colour, so that colour cannot be interchangeable.");
        }

        options.Phase?.Report(Phases.Tables);
        var prescribed = question.Prescribed;
        _cover = new ColoringCover(prescribed is null ? question.Rules : question.Rules.FixedBy(prescribed), MayFill);
        var prescribedOnOptions = prescribed is null ? null : OnOptions(prescribed);
        _table = new(_cover.Problem, prescribedOnOptions, options.MemoryBudget, _cover.IsInGoodOrder);
        _downset = new(_table, _table.OnElements(OnOptions(Group)));

        // A test of parts must see every colour. Sizes must grow with the options, so to count by size only the first colour may fill.
        bool MayFill(int color) => rules.IsMember is null && !IsInterchanged(color) && (color == 0 || !options.CountsBySize);
    }

    protected override PermutationGroup Group { get; }

    protected override IEnumerable Values => _sites.Values.Cast<object?>().Concat(_colors.Values.Cast<object?>());

    protected override SubsetSearch Compile(SearchOptions options) => ExactContentDownset.Of(_question, _cover) is { } exact
        ? UpToSymmetry(Subsets.Of<ExactContentDownset, ExactContentDownset.Node>(exact), options)
        : UpToSymmetry(_downset.Search().PruneWith(new ItemPruner()), options);

    protected override Func<CountPlan> PlanStates(SearchOptions options) => () => CreateCountPlan(options);

    protected override Reader<Coloring<TSite, TColor>, Coloring<TSite, TColor>> CreateReader() =>
        new ColoringReader<TSite, TColor>(_sites, _colors, _question, _cover, _table);

    protected override string Identity()
    {
        var choicesOfElements = _table.Elements.Select(options => string.Join(',', options.Select(option => _cover.Choices[option])));
        return $"colorings {_sites.Count} {_colors.Count} {_cover.Problem.Text} "
            + $"fillers={string.Join(',', _cover.Fillers)} elements={string.Join(' ', choicesOfElements)}";
    }

    private CountPlan CreateCountPlan(SearchOptions options)
    {
        if (ContentSpace.Suits(_question))
        {
            return ContentSpace.Plan(_question, Group, _cover, _table.ElementNumbers);
        }

        var plan = _table.ToCountPlan(_downset.Symmetries, SizeOfOption, options.MemoryBudget);
        return plan.Under(Group, symmetry => _table.OnElements(OnOptions(symmetry)));
    }

    /// <summary>The size of a colouring counts the sites that do not have the first colour.</summary>
    private int SizeOfOption(int option) => _question.Rules.ColorOf(_cover.Choices[option]) == 0 ? 0 : 1;

    private DownsetSearch<TDownset, TNode, TPruner> UpToSymmetry<TDownset, TNode, TPruner>(
        DownsetSearch<TDownset, TNode, TPruner> search, SearchOptions options)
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
        var general = new Lazy<Func<ILexMinChecker>>(
            () => LexMinChecker.CreateFactory(symmetries, options), LazyThreadSafetyMode.PublicationOnly);
        return search.UpTo(symmetries, _ => new ColorByColorChecker(runs, () => general.Value()));
    }

    private bool IsInterchanged(int color)
    {
        // If any colours are interchangeable, all are points of the group, after the sites.
        int point = _sites.Count + color;
        return Group.Degree > _sites.Count && Group.Generators.Any(generator => generator[point] != point);
    }

    private PermutationGroup OnOptions(PermutationGroup group) => group.Induce(_cover.Choices.Length, OnOptions);

    private Permutation OnOptions(Permutation symmetry) => _cover.OnOptions(_question.OnChoices(symmetry));
}
