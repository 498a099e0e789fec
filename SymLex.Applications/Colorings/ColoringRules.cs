using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>
/// The rules of colourings, with sites and colours as numbers. A <i>choice</i> is a colour for
/// one site, numbered colour by colour.
/// </summary>
internal sealed record ColoringRules(int SiteCount, int ColorCount)
{
    public ImmutableArray<ContentRule> Content { get; init; } = [];

    /// <summary>The choices that are never made.</summary>
    public ImmutableHashSet<int> Forbidden { get; init; } = [];

    /// <summary>The pairs of choices that exclude each other; null for none.</summary>
    public Graph? Conflicts { get; init; }

    public int ChoiceCount => SiteCount * ColorCount;

    public int ChoiceOf(int site, int color) => (color * SiteCount) + site;

    public int SiteOf(int choice) => choice % SiteCount;

    public int ColorOf(int choice) => choice / SiteCount;

    public bool Allows(int site, int color) => !Forbidden.Contains(ChoiceOf(site, color));

    /// <summary>The rule about the same colour and sites as another; null if there is none.</summary>
    public ContentRule? Find(ContentRule other) =>
        Content.FirstOrDefault(rule => rule.Color == other.Color && rule.Sites.SequenceEqual(other.Sites));

    /// <summary>Adds a rule. With an earlier one about the same colour and sites, it becomes one that says both.</summary>
    public ColoringRules With(ContentRule rule)
    {
        if (Find(rule) is not { } earlier)
        {
            return this with { Content = Content.Add(rule) };
        }

        var both = rule with { Least = Math.Max(earlier.Least, rule.Least), Most = Math.Min(earlier.Most, rule.Most) };
        return this with { Content = Content.Replace(earlier, both) };
    }

    public ColoringRules With(IEnumerable<(int First, int Second)> conflicts) =>
        this with { Conflicts = Graph.FromEdges(ChoiceCount, (Conflicts?.Edges() ?? []).Concat(conflicts)) };

    /// <summary>
    /// The same rules for the colourings that a group fixes: a site forbids every colour that some site of its orbit does.
    /// </summary>
    public ColoringRules FixedBy(PermutationGroup prescribed)
    {
        var forbidden =
            from orbit in prescribed.Orbits()
            from color in Enumerable.Range(0, ColorCount)
            where !orbit.All(site => Allows(site, color))
            from site in orbit
            select ChoiceOf(site, color);
        return this with { Forbidden = [.. forbidden] };
    }

    /// <summary>The same rules about renamed sites and colours.</summary>
    public ColoringRules Permute(Permutation ofSites, Permutation ofColors)
    {
        var ofChoices = OnChoices(ofSites, ofColors);
        return this with
        {
            Content = [.. Content.Select(rule => rule.Permute(ofSites, ofColors))],
            Forbidden = [.. Forbidden.Select(choice => ofChoices[choice])],
            Conflicts = Conflicts?.Relabel(ofChoices),
        };
    }

    public Permutation OnChoices(Permutation ofSites, Permutation ofColors) =>
        new([.. Enumerable.Range(0, ChoiceCount).Select(choice => ChoiceOf(ofSites[SiteOf(choice)], ofColors[ColorOf(choice)]))]);
}
