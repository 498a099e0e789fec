namespace SymLex.Applications;

/// <summary>
/// Colourings as a cover whose options are choices. Stored files depend on the options and their
/// order, so those must never change.
/// </summary>
/// <remarks>
/// A <i>filler</i> is a colour that needs no options, since it takes the sites that are left. It is the commonest colour that is in
/// no rule on pairs and is not interchanged. The other colours follow each other, the rarest first, so that few symmetries are left
/// once the first is placed.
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
        Choices =
        [
            .. from color in rarestFirst
               from site in SitesAllowing(color)
               where Fillers[site] != color
               select rules.ChoiceOf(site, color),
        ];
        _optionOfChoice = new int[rules.ChoiceCount];
        Array.Fill(_optionOfChoice, None);
        for (int option = 0; option < Choices.Length; option++)
        {
            _optionOfChoice[Choices[option]] = option;
        }

        var contentItems = rules.Content.Where(rule => !IsImplied(rule)).Select(ItemOf);
        Problem = new CoverProblem(Choices.Length, [.. SiteItems(), .. contentItems], ConflictsOfOptions());
    }

    /// <summary>For each site, the colour that it has if no option gives it one; or <see cref="None"/>.</summary>
    public int[] Fillers { get; }

    /// <summary>The choice that each option stands for.</summary>
    public int[] Choices { get; }

    public CoverProblem Problem { get; }

    /// <summary>Whether the search should keep the order of the options, colour by colour.</summary>
    /// <remarks>If a site without a filler has several options, it is better to settle site after site, as in any cover.</remarks>
    public bool IsInGoodOrder => Enumerable.Range(0, _rules.SiteCount).All(site => Fillers[site] != None || OptionsAt(site).Count() <= 1);

    /// <summary><see cref="None"/> for a choice that is forbidden, or is of the site's filler.</summary>
    public int OptionOf(int site, int color) => _optionOfChoice[_rules.ChoiceOf(site, color)];

    /// <summary>For a permutation of the choices that keeps the rules and the fillers.</summary>
    public Permutation OnOptions(Permutation ofChoices) => new(Array.ConvertAll(Choices, choice => _optionOfChoice[ofChoices[choice]]));

    private IEnumerable<int> SitesAllowing(int color) => Enumerable.Range(0, _rules.SiteCount).Where(site => _rules.Allows(site, color));

    private IEnumerable<int> OptionsAt(int site) =>
        Enumerable.Range(0, _rules.ColorCount).Select(color => OptionOf(site, color)).Where(static option => option != None);

    private bool IsInConflicts(int color) =>
        _rules.Conflicts is { } conflicts && SitesAllowing(color).Any(site => !conflicts.Neighbors(_rules.ChoiceOf(site, color)).IsEmpty);

    /// <summary>About how many sites get a colour.</summary>
    /// <remarks>The narrowest rule on a site says what share of it has the colour. Without a rule, all colours get an even share.</remarks>
    private double LikelyCount(int color)
    {
        double?[] shares = new double?[_rules.SiteCount];
        double evenShare = 1.0 / _rules.ColorCount;
        var widestFirst = _rules.Content
            .Where(rule => rule.Color == color && rule.Sites.Length > 0)
            .OrderByDescending(static rule => rule.Sites.Length);
        foreach (var rule in widestFirst)
        {
            double leastShare = (double)rule.Least / rule.Sites.Length;
            double mostShare = (double)rule.Most / rule.Sites.Length;
            double share = Math.Max(leastShare, Math.Min(evenShare, mostShare));
            foreach (int site in rule.Sites)
            {
                shares[site] = share;
            }
        }

        return SitesAllowing(color).Sum(site => shares[site] ?? evenShare);
    }

    // A colour fills all its sites or none, so that a rule on its content is a rule on the options alone.
    private int[] ChooseFillers(IEnumerable<int> candidates)
    {
        int[] fillers = new int[_rules.SiteCount];
        Array.Fill(fillers, None);
        foreach (int color in candidates)
        {
            if (SitesAllowing(color).Any(site => fillers[site] != None))
            {
                continue;
            }

            foreach (int site in SitesAllowing(color))
            {
                fillers[site] = color;
            }
        }

        return fillers;
    }

    private IEnumerable<CoverItem> SiteItems() =>
        from site in Enumerable.Range(0, _rules.SiteCount)
        select new CoverItem([.. OptionsAt(site).Order()], Least: Fillers[site] == None ? 1 : 0, Most: 1);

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
            var options = rule.Sites.Select(site => OptionOf(site, rule.Color)).Where(static option => option != None);
            return new([.. options.Order()], rule.Least, rule.Most);
        }

        if (rule.Least > filled.Length)
        {
            // Even all the sites of the filler are too few, so this item is one that nothing can meet.
            return new([], Least: 1, Most: 1);
        }

        // The filler has the sites that get no option, so the bounds on it turn round into bounds on the options.
        int leastOptions = Math.Max(0, filled.Length - rule.Most);
        int mostOptions = filled.Length - rule.Least;
        return new([.. filled.SelectMany(OptionsAt).Order()], leastOptions, mostOptions);
    }

    private Graph? ConflictsOfOptions()
    {
        if (_rules.Conflicts is not { } conflicts)
        {
            return null;
        }

        var pairs = conflicts.Edges().Select(pair => (First: _optionOfChoice[pair.First], Second: _optionOfChoice[pair.Second]));
        return Graph.FromEdges(Choices.Length, pairs.Where(static pair => pair.First != None && pair.Second != None));
    }
}
