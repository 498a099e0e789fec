namespace SymLex.Applications;

/// <summary>Colourings as a cover whose options are choices. Stored files depend on the options and their order, so those must never change.</summary>
/// <remarks>
/// A <i>filler</i> is a colour that needs no options, since it takes the sites that are left. It is the commonest colour that no rule
/// on pairs and no interchange speaks of. The other colours follow each other, the rarest first, so that few symmetries outlast the first.
/// </remarks>
internal sealed class ColoringCover
{
    public const int None = -1;

    private readonly ColoringRules _rules;
    private readonly int[] _optionOfChoice;

    /// <param name="rules">The rules.</param>
    /// <param name="mayFill">Whether a colour may be a filler, as far as the symmetries and the options of the run go.</param>
    public ColoringCover(ColoringRules rules, Func<int, bool> mayFill)
    {
        _rules = rules;
        int[] rarestFirst = [.. Enumerable.Range(0, rules.ColorCount).OrderBy(LikelyCount)];
        Fillers = ChooseFillers(Enumerable.Reverse(rarestFirst).Where(color => mayFill(color) && !IsInConflicts(color)));
        Choices = [.. from color in rarestFirst from site in SitesAllowing(color) where Fillers[site] != color select rules.ChoiceOf(site, color)];
        _optionOfChoice = new int[rules.ChoiceCount];
        Array.Fill(_optionOfChoice, None);
        for (int option = 0; option < Choices.Length; option++)
        {
            _optionOfChoice[Choices[option]] = option;
        }

        Problem = new CoverProblem(Choices.Length, [.. SiteItems(), .. rules.Content.Where(rule => !IsImplied(rule)).Select(ItemOf)], ConflictsOfOptions());
    }

    /// <summary>For each site, the colour that it has if no option gives it one; or <see cref="None"/>.</summary>
    public int[] Fillers { get; }

    /// <summary>The choice that each option stands for.</summary>
    public int[] Choices { get; }

    public CoverProblem Problem { get; }

    /// <summary>Where some site must get an option, it is better to settle site after site, as in any cover.</summary>
    public bool IsInGoodOrder => Enumerable.Range(0, _rules.SiteCount).All(site => Fillers[site] != None || OptionsAt(site).Count() <= 1);

    /// <summary><see cref="None"/> for a choice that is forbidden, or is of the site's filler.</summary>
    public int OptionOf(int site, int color) => _optionOfChoice[_rules.ChoiceOf(site, color)];

    /// <summary>For a permutation of the choices that keeps the rules and the fillers.</summary>
    public Permutation OnOptions(Permutation ofChoices) => new(Array.ConvertAll(Choices, choice => _optionOfChoice[ofChoices[choice]]));

    private IEnumerable<int> SitesAllowing(int color) => Enumerable.Range(0, _rules.SiteCount).Where(site => _rules.Allows(site, color));

    private IEnumerable<int> OptionsAt(int site) => Enumerable.Range(0, _rules.ColorCount).Select(color => OptionOf(site, color)).Where(static option => option != None);

    private bool IsInConflicts(int color) => _rules.Conflicts is { } conflicts && SitesAllowing(color).Any(site => !conflicts.Neighbors(_rules.ChoiceOf(site, color)).IsEmpty);

    /// <summary>Each rule says what share of its sites has the colour. A site without one has an even share of every colour.</summary>
    private double LikelyCount(int color)
    {
        double?[] shares = new double?[_rules.SiteCount];
        double evenShare = 1.0 / _rules.ColorCount;
        foreach (var rule in _rules.Content.Where(rule => rule.Color == color && rule.Sites.Length > 0).OrderByDescending(static rule => rule.Sites.Length))
        {
            double share = Math.Max((double)rule.Least / rule.Sites.Length, Math.Min(evenShare, (double)rule.Most / rule.Sites.Length));
            Array.ForEach(rule.Sites, site => shares[site] = share);
        }

        return SitesAllowing(color).Sum(site => shares[site] ?? evenShare);
    }

    // A colour fills all its sites or none, so that a rule on its content is a rule on the options alone.
    private int[] ChooseFillers(IEnumerable<int> candidates)
    {
        int[] fillers = new int[_rules.SiteCount];
        Array.Fill(fillers, None);
        foreach (int color in candidates.Where(color => SitesAllowing(color).All(site => fillers[site] == None)))
        {
            SitesAllowing(color).ToList().ForEach(site => fillers[site] = color);
        }

        return fillers;
    }

    private IEnumerable<CoverItem> SiteItems() =>
        Enumerable.Range(0, _rules.SiteCount).Select(site => new CoverItem([.. OptionsAt(site).Order()], Least: Fillers[site] == None ? 1 : 0, Most: 1));

    private int[] FilledSites(ContentRule rule) => Array.FindAll(rule.Sites, site => Fillers[site] == rule.Color);

    /// <summary>An exact content of a filler follows from those of all other colours.</summary>
    private bool IsImplied(ContentRule rule)
    {
        var exact = _rules.Content.Where(other => other.Least == other.Most && other.Sites.SequenceEqual(rule.Sites)).ToList();
        bool isLastFiller = exact.FindLast(other => FilledSites(other).Length > 0) == rule;
        return isLastFiller && exact.Count == _rules.ColorCount;
    }

    private CoverItem ItemOf(ContentRule rule)
    {
        int[] filled = FilledSites(rule);
        if (filled.Length == 0)
        {
            return new([.. rule.Sites.Select(site => OptionOf(site, rule.Color)).Where(static option => option != None).Order()], rule.Least, rule.Most);
        }

        // The filler has the sites that get no option. If even all are too few, no set of options will do.
        return rule.Least > filled.Length
            ? new([], Least: 1, Most: 1)
            : new([.. filled.SelectMany(OptionsAt).Order()], Math.Max(0, filled.Length - rule.Most), filled.Length - rule.Least);
    }

    private Graph? ConflictsOfOptions()
    {
        var pairs = _rules.Conflicts?.Edges().Select(pair => (First: _optionOfChoice[pair.First], Second: _optionOfChoice[pair.Second]));
        return pairs is null ? null : Graph.FromEdges(Choices.Length, pairs.Where(static pair => pair.First != None && pair.Second != None));
    }
}
