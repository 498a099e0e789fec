using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Which colourings are asked for, and under which symmetries.</summary>
/// <param name="Rules">The rules.</param>
/// <param name="SiteName">What a message calls a site.</param>
/// <param name="ColorName">What it calls a colour.</param>
internal sealed record ColoringQuestion(ColoringRules Rules, Func<int, string> SiteName, Func<int, string> ColorName)
{
    public PermutationGroup SiteGroup { get; init; } = PermutationGroup.Trivial(Rules.SiteCount);

    /// <summary>The generators as the user gave them, identities included, if they were functions.</summary>
    public Permutation[]? Maps { get; init; }

    /// <summary>Must fix every colouring; null for none.</summary>
    public PermutationGroup? Prescribed { get; init; }

    /// <summary>Sets of colours that are to be interchangeable. An empty one stands for all that the rules treat alike.</summary>
    public ImmutableArray<int[]> Interchangeable { get; init; } = [];

    /// <summary>The group of the classes. If colours are interchangeable, they are its points after the sites.</summary>
    /// <exception cref="InvalidOperationException">A symmetry breaks a rule, or the content does not add up.</exception>
    public PermutationGroup FindGroup()
    {
        RequireContentToAddUp();
        var noChange = Permutation.Identity(Rules.ColorCount);
        foreach (var (index, generator) in (Maps ?? [.. SiteGroup.Generators]).Index())
        {
            if (FindBrokenRule(generator, noChange) is { } fault)
            {
                string kind = Maps is null ? "Generator" : "Map";
                throw Refusal.Because($"{kind} {index} breaks a rule, so the counts would be wrong: {fault}.");
            }
        }

        var ofSites = Prescribed is null ? SiteGroup : SiteGroup.Normalizer(Prescribed);
        return Interchangeable.IsEmpty ? ofSites : PermutationGroup.DirectProduct(ofSites, FindColorGroup());
    }

    /// <summary>How an element of the group moves the sites, and the colours.</summary>
    public (Permutation OfSites, Permutation OfColors) Split(Permutation symmetry)
    {
        int siteCount = Rules.SiteCount;
        var ofSites = new Permutation(symmetry.Images[..siteCount]);
        if (symmetry.Degree == siteCount)
        {
            return (ofSites, Permutation.Identity(Rules.ColorCount));
        }

        int[] colorImages = [.. Enumerable.Range(0, Rules.ColorCount).Select(color => symmetry[siteCount + color] - siteCount)];
        return (ofSites, new Permutation(colorImages));
    }

    public Permutation OnChoices(Permutation symmetry)
    {
        var (ofSites, ofColors) = Split(symmetry);
        return Rules.OnChoices(ofSites, ofColors);
    }

    /// <summary>The same question about renamed sites.</summary>
    public ColoringQuestion Relabel(Permutation newLabels) => this with
    {
        Rules = Rules.Permute(newLabels, Permutation.Identity(Rules.ColorCount)),
        SiteGroup = SiteGroup.Relabel(newLabels),
        Maps = null,
        Prescribed = Prescribed?.Relabel(newLabels),
    };

    private PermutationGroup FindColorGroup()
    {
        List<Permutation> swaps = [];
        foreach (int[] colors in Interchangeable)
        {
            if (colors.Length == 0)
            {
                swaps.AddRange(SwapsOfAlikeColors());
            }
            else
            {
                swaps.AddRange(colors.Skip(1).Select(color => RequireSwap(colors[0], color)));
            }
        }

        return PermutationGroup.Generate(Rules.ColorCount, swaps);
    }

    // Each colour is swapped with the first that is like it.
    private IEnumerable<Permutation> SwapsOfAlikeColors()
    {
        for (int color = 0; color < Rules.ColorCount; color++)
        {
            for (int earlier = 0; earlier < color; earlier++)
            {
                var swap = Swap(earlier, color);
                if (FindRuleBrokenBySwap(swap) is null)
                {
                    yield return swap;
                    break;
                }
            }
        }
    }

    private Permutation RequireSwap(int first, int second)
    {
        var swap = Swap(first, second);
        if (FindRuleBrokenBySwap(swap) is { } fault)
        {
            throw Refusal.Because(
                $"The colours {ColorName(first)} and {ColorName(second)} are not interchangeable, so the counts would be wrong: {fault}.");
        }

        return swap;
    }

    private string? FindRuleBrokenBySwap(Permutation swap) => FindBrokenRule(Permutation.Identity(Rules.SiteCount), swap);

    private Permutation Swap(int first, int second)
    {
        int[] images = [.. Enumerable.Range(0, Rules.ColorCount)];
        images[first] = second;
        images[second] = first;
        return new(images);
    }

    /// <summary>A clause on the first rule that a symmetry does not keep; null if it keeps all.</summary>
    private string? FindBrokenRule(Permutation ofSites, Permutation ofColors)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var ofChoices = Rules.OnChoices(ofSites, ofColors);
        foreach (int choice in Rules.Forbidden.Order())
        {
            if (!Rules.Forbidden.Contains(ofChoices[choice]))
            {
                return $"{NameOf(choice)} is not allowed, but its image {NameOf(ofChoices[choice])} is";
            }
        }

        foreach (var (first, second) in Rules.Conflicts?.Edges() ?? [])
        {
            if (!Rules.Conflicts!.AreAdjacent(ofChoices[first], ofChoices[second]))
            {
                return $"{NameOf(first)} and {NameOf(second)} exclude each other, "
                    + $"but their images {NameOf(ofChoices[first])} and {NameOf(ofChoices[second])} do not";
            }
        }

        var binding = Rules.Content.Where(static rule => rule.Binds).ToList();
        var texts = binding.Select(static rule => rule.Text).ToHashSet();
        var broken = binding.Find(rule => !texts.Contains(rule.Permute(ofSites, ofColors).Text));
        return broken is null ? null : DescribeBrokenContent(broken, ofSites, ofColors);
    }

    private string DescribeBrokenContent(ContentRule rule, Permutation ofSites, Permutation ofColors)
    {
        string content = $"{rule.Amount} of {rule.Sites.Length} sites must be {ColorName(rule.Color)}";
        int leaving = Array.FindIndex(rule.Sites, site => !rule.Counts(ofSites[site]));
        return leaving < 0
            ? $"{content}, but no rule says so of {ColorName(ofColors[rule.Color])}"
            : $"{content}, but it takes {SiteName(rule.Sites[leaving])} out of that part to {SiteName(ofSites[rule.Sites[leaving]])}";
    }

    private string NameOf(int choice) => $"{ColorName(Rules.ColorOf(choice))} at {SiteName(Rules.SiteOf(choice))}";

    private void RequireContentToAddUp()
    {
        foreach (var rules in Rules.Content.GroupBy(static rule => rule.Part))
        {
            int siteCount = rules.First().Sites.Length;
            long least = rules.Sum(static rule => (long)rule.Least);
            long most = rules.Sum(static rule => (long)rule.Most);
            if (least > siteCount)
            {
                throw Refusal.Because($"The content adds up to at least {least}, but it is for {siteCount} sites.");
            }

            if (most < siteCount && rules.Count() == Rules.ColorCount)
            {
                throw Refusal.Because($"The content adds up to at most {most}, but it is for {siteCount} sites.");
            }
        }
    }
}
