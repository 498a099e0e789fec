using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The ways to give each site one colour, up to symmetry.</summary>
/// <typeparam name="TSite">The type of the sites.</typeparam>
/// <typeparam name="TColor">The type of the colours.</typeparam>
/// <remarks>
/// Each method returns a new search and leaves this one as it is, and rules combine in any order. A symmetry that breaks a rule makes the
/// run throw <see cref="InvalidOperationException"/>. The search takes sites and colours in an order of its own, in which a representative
/// is the least of its class; so a part is a colouring of any of the sites, and <see cref="Pruning.StopAfter"/> has no effect.
/// The size of a colouring is the number of sites that do not have the first colour.
/// </remarks>
public sealed class Colorings<TSite, TColor> : BuiltInSearch<Colorings<TSite, TColor>, Coloring<TSite, TColor>, Coloring<TSite, TColor>>
{
    private readonly Positions<TSite> _sites;
    private readonly Positions<TColor> _colors;
    private readonly ColoringQuestion _question;

    internal Colorings(
        Positions<TSite> sites,
        Positions<TColor> colors,
        ColoringQuestion question,
        SearchRules<Coloring<TSite, TColor>, Coloring<TSite, TColor>> rules)
        : base(rules)
    {
        _sites = sites;
        _colors = colors;
        _question = question;
    }

    internal ColoringQuestion Question => _question;

    private ImmutableArray<TSite> Sites => _sites.Values;

    private IEnumerable<int> SiteNumbers => Enumerable.Range(0, _sites.Count);

    private IEnumerable<int> ColorNumbers => Enumerable.Range(0, _colors.Count);

    /// <summary>Says how many sites get each colour.</summary>
    /// <param name="counts">One number for each colour, in their order.</param>
    /// <exception cref="ArgumentException">
    /// There are too few or too many numbers, one is negative, they do not add up to the sites,
    /// or they contradict an earlier content.
    /// </exception>
    public Colorings<TSite, TColor> WithContent(params int[] counts) => WithContentOn(static _ => true, counts);

    /// <summary>Says how many sites of a part, such as a sublattice, get each colour.</summary>
    /// <param name="isInPart">Asked once about each site.</param>
    /// <param name="counts">One number for each colour, in their order.</param>
    /// <inheritdoc cref="WithContent" path="/exception"/>
    public Colorings<TSite, TColor> WithContentOn(Func<TSite, bool> isInPart, params int[] counts)
    {
        ArgumentNullException.ThrowIfNull(isInPart);
        ArgumentNullException.ThrowIfNull(counts);
        int[] part = PartOf(isInPart);
        if (counts.Length != _colors.Count)
        {
            throw new ArgumentException($"The content has {counts.Length} numbers, but there are {_colors.Count} colours.", nameof(counts));
        }

        int negative = Array.FindIndex(counts, static count => count < 0);
        if (negative >= 0)
        {
            throw new ArgumentException(
                $"The content of {_colors.NameOf(negative)} is {counts[negative]}, but none can be negative.", nameof(counts));
        }

        long sum = counts.Sum(static count => (long)count);
        if (sum != part.Length)
        {
            string where = part.Length == _sites.Count ? "there are" : "the part has";
            throw new ArgumentException($"The content adds up to {sum}, but {where} {part.Length} sites.", nameof(counts));
        }

        var rules = _question.Rules;
        foreach (var (color, count) in counts.Index())
        {
            rules = Add(rules, new ContentRule(color, part, Least: count, Most: count));
        }

        return With(rules);
    }

    /// <summary>Bounds how many sites get one colour.</summary>
    /// <param name="color">The colour.</param>
    /// <param name="least">The fewest sites.</param>
    /// <param name="most">The most; <see cref="int.MaxValue"/> for no limit.</param>
    /// <param name="isInPart">Picks the sites to count; null for all.</param>
    /// <exception cref="ArgumentException">
    /// There is no such colour; the least is negative, above the most or above the number of
    /// sites; or an earlier content contradicts it.
    /// </exception>
    public Colorings<TSite, TColor> WithRange(TColor color, int least, int most, Func<TSite, bool>? isInPart = null)
    {
        int[] part = PartOf(isInPart ?? (static _ => true));
        ArgumentOutOfRangeException.ThrowIfNegative(least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(least, Math.Min(most, part.Length));
        var rule = new ContentRule(_colors.Of(color), part, least, Math.Min(most, part.Length));
        return With(Add(_question.Rules, rule));
    }

    /// <summary>Keeps the colourings in which every site has a colour that it allows.</summary>
    /// <param name="allows">Asked once about each site and colour.</param>
    public Colorings<TSite, TColor> Allowing(Func<TSite, TColor, bool> allows)
    {
        ArgumentNullException.ThrowIfNull(allows);
        var rules = _question.Rules;
        var forbidden =
            from site in SiteNumbers
            from color in ColorNumbers
            where !allows(Sites[site], _colors.Values[color])
            select rules.ChoiceOf(site, color);
        return With(rules with { Forbidden = rules.Forbidden.Union(forbidden) });
    }

    /// <summary>Keeps the colourings in which no two neighbours have the same one of some colours.</summary>
    /// <param name="areNeighbors">Asked about every two sites. They are neighbours if it holds in either order.</param>
    /// <param name="colors">The colours to keep apart. Name none for all, which gives the proper colourings of a graph.</param>
    /// <exception cref="ArgumentException">There is no such colour.</exception>
    public Colorings<TSite, TColor> KeepingApart(Func<TSite, TSite, bool> areNeighbors, params TColor[] colors)
    {
        ArgumentNullException.ThrowIfNull(areNeighbors);
        ArgumentNullException.ThrowIfNull(colors);
        int[] apart = colors.Length == 0 ? [.. ColorNumbers] : Array.ConvertAll(colors, _colors.Of);
        var rules = _question.Rules;
        return With(rules.With(
            from pair in PairsOfSites()
            where areNeighbors(Sites[pair.First], Sites[pair.Second]) || areNeighbors(Sites[pair.Second], Sites[pair.First])
            from color in apart
            select (rules.ChoiceOf(pair.First, color), rules.ChoiceOf(pair.Second, color))));
    }

    /// <summary>Keeps the colourings in which every two coloured sites go together.</summary>
    /// <param name="areCompatible">Asked once about every two sites in every two colours, with the earlier site first.</param>
    public Colorings<TSite, TColor> Pairwise(Func<(TSite Site, TColor Color), (TSite Site, TColor Color), bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);
        var rules = _question.Rules;
        return With(rules.With(
            from pair in PairsOfSites()
            from first in ColorNumbers
            from second in ColorNumbers
            where !areCompatible((Sites[pair.First], _colors.Values[first]), (Sites[pair.Second], _colors.Values[second]))
            select (rules.ChoiceOf(pair.First, first), rules.ChoiceOf(pair.Second, second))));
    }

    /// <summary>Takes classes under the group that some functions of the sites generate, in place of any given before.</summary>
    /// <inheritdoc cref="PermutationGroup.FromMaps" path="/exception"/>
    public Colorings<TSite, TColor> UpTo(params Func<TSite, TSite>[] maps)
    {
        var group = PermutationGroup.FromMaps(Sites, maps);
        var generators = Array.ConvertAll(maps, map => new Permutation([.. Sites.Select(site => _sites.Of(map(site)))]));
        return With(_question with { SiteGroup = group, Maps = generators });
    }

    /// <summary>Takes classes under a group that permutes the positions of the sites, in place of any given before.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of sites.</exception>
    public Colorings<TSite, TColor> UpTo(PermutationGroup group) =>
        With(_question with { SiteGroup = Groups.OfDegree(group, _sites.Count, "sites"), Maps = null });

    /// <summary>
    /// Takes classes under a group that acts on something else, such as the rows and columns of a
    /// matrix. It replaces any given before.
    /// </summary>
    /// <inheritdoc cref="PermutationGroup.On" path="/param[@name='action']|/exception"/>
    public Colorings<TSite, TColor> UpTo(PermutationGroup group, Func<Permutation, TSite, TSite> action)
    {
        ArgumentNullException.ThrowIfNull(group);
        return UpTo(group.On(Sites, action));
    }

    /// <summary>Also takes colourings as the same if they differ only by permuting some colours.</summary>
    /// <param name="colors">
    /// The colours, which the rules must treat alike. Name none to permute all that they treat alike as they are
    /// written, such as those of equal content.
    /// </param>
    /// <remarks>The group of the search then has the colours as further points, after the sites.</remarks>
    /// <exception cref="ArgumentException">There is no such colour.</exception>
    public Colorings<TSite, TColor> Interchanging(params TColor[] colors)
    {
        ArgumentNullException.ThrowIfNull(colors);
        return With(_question with { Interchangeable = _question.Interchangeable.Add(Array.ConvertAll(colors, _colors.Of)) });
    }

    /// <summary>
    /// Keeps the colourings that a group of the sites maps to themselves. Classes are then taken
    /// under the symmetries that normalise it.
    /// </summary>
    /// <param name="group">Any group on the positions of the sites. It adds to any group prescribed before.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of sites.</exception>
    public Colorings<TSite, TColor> InvariantUnder(PermutationGroup group) =>
        With(_question with { Prescribed = Groups.Join(_question.Prescribed, Groups.OfDegree(group, _sites.Count, "sites")) });

    /// <summary>Keeps the colourings that some functions of the sites map to themselves.</summary>
    /// <inheritdoc cref="PermutationGroup.FromMaps" path="/exception"/>
    public Colorings<TSite, TColor> InvariantUnder(params Func<TSite, TSite>[] maps) =>
        InvariantUnder(PermutationGroup.FromMaps(Sites, maps));

    /// <summary>The class that this search would list for one of its colourings.</summary>
    /// <param name="colorOf">The colour of each site.</param>
    /// <exception cref="ArgumentException">It gives something that is no colour, or it breaks a rule.</exception>
    public Orbit<Coloring<TSite, TColor>> ClassOf(Func<TSite, TColor> colorOf)
    {
        ArgumentNullException.ThrowIfNull(colorOf);
        return ClassOf(new Coloring<TSite, TColor>(_sites, _colors, [.. Sites.Select(site => _colors.Of(colorOf(site)))]));
    }

    private protected override Colorings<TSite, TColor> With(SearchRules<Coloring<TSite, TColor>, Coloring<TSite, TColor>> rules) =>
        new(_sites, _colors, _question, rules);

    private protected override Strategy<Coloring<TSite, TColor>, Coloring<TSite, TColor>> CreateStrategy(
        SearchRules<Coloring<TSite, TColor>, Coloring<TSite, TColor>> rules, SearchOptions options) =>
        new ColoringStrategy<TSite, TColor>(_sites, _colors, _question, rules, options);

    private protected override IEnumerable<(Search<Coloring<TSite, TColor>> Search, string Difference)> Shuffled(
        SearchSummary first, Func<int, Permutation> shuffle) =>
        [(With(_question.Relabel(shuffle(_sites.Count))), Relabeling.Difference)];

    private ColoringRules Add(ColoringRules rules, ContentRule rule)
    {
        if (rules.Find(rule) is { } earlier && (earlier.Least > rule.Most || earlier.Most < rule.Least))
        {
            throw new ArgumentException(
                $"An earlier rule gives {earlier.Amount} of these sites the colour {_colors.NameOf(rule.Color)}, "
                + $"and this one {rule.Amount}.");
        }

        return rules.With(rule);
    }

    private int[] PartOf(Func<TSite, bool> isInPart) => [.. SiteNumbers.Where(site => isInPart(Sites[site]))];

    private IEnumerable<(int First, int Second)> PairsOfSites()
    {
        foreach (int second in SiteNumbers)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int first = 0; first < second; first++)
            {
                yield return (first, second);
            }
        }
    }

    private Colorings<TSite, TColor> With(ColoringQuestion question) => new(_sites, _colors, question, Rules);

    private Colorings<TSite, TColor> With(ColoringRules rules) => With(_question with { Rules = rules });
}
