namespace SymLex.Applications;

/// <summary>
/// The ways to colour each cycle of sites so that one symmetry keeps the colouring, where no rule
/// is about pairs. Workers share it.
/// </summary>
/// <remarks>
/// The colours along a cycle of sites run through a cycle of colours, so the length of that must divide the number of
/// the sites. A <i>stage</i> is a cycle of colours.
/// </remarks>
internal sealed class ContentTable
{
    /// <param name="rules">The rules.</param>
    /// <param name="ofSites">How the symmetry moves the sites.</param>
    /// <param name="ofColors">How it moves the colours.</param>
    /// <param name="elementOf">The element that gives a site a colour, or <see cref="ColoringCover.None"/>.</param>
    public ContentTable(ColoringRules rules, Permutation ofSites, Permutation ofColors, Func<int, int, int> elementOf)
    {
        int[][] stages = CyclesOf(ofColors);
        Rules = Array.ConvertAll(stages, colors => rules.Content.Where(rule => rule.Binds && colors.Contains(rule.Color)).ToArray());

        // Cycles are of one kind if their sites, in turn, allow the same colours and are in the same parts.
        var kinds = CyclesOf(ofSites).GroupBy(sites => string.Join(';', sites.Select(ProfileOf))).ToList();
        KindCount = kinds.Count;
        Cycles = [.. kinds.SelectMany((cycles, kind) => cycles.Select(sites => CycleOf(sites, kind)))];

        string ProfileOf(int site) =>
            string.Concat(Enumerable.Range(0, rules.ColorCount).Select(color => rules.Allows(site, color) ? '1' : '0'))
            + string.Concat(rules.Content.Select(rule => rule.Counts(site) ? '1' : '0'));

        Cycle CycleOf(int[] sites, int kind) => new(kind, [.. Enumerable.Range(0, stages.Length).Select(stage => WaysOf(sites, stage))]);

        // The colour of the first site decides those of the others.
        Way[] WaysOf(int[] sites, int stage)
        {
            int[] colors = stages[stage];
            if (sites.Length % colors.Length != 0)
            {
                return [];
            }

            var phases = Enumerable.Range(0, colors.Length).Where(phase => rules.Allows(sites[0], colors[phase]));
            return [.. phases.Select(phase => WayOf(ChoicesAlong(sites, colors, phase), stage))];
        }

        Way WayOf((int Site, int Color)[] choices, int stage)
        {
            var elements = choices.Select(choice => elementOf(choice.Site, choice.Color));
            return new Way(
                Elements: [.. elements.Where(static element => element != ColoringCover.None)],
                Uses: Array.ConvertAll(
                    Rules[stage], rule => choices.Count(choice => choice.Color == rule.Color && rule.Counts(choice.Site))),
                Size: choices.Count(static choice => choice.Color != 0));
        }
    }

    public int KindCount { get; }

    /// <summary>The cycles of sites, those of one kind together.</summary>
    public Cycle[] Cycles { get; }

    /// <summary>For each stage, the rules on the content of its colours.</summary>
    public ContentRule[][] Rules { get; }

    /// <summary>Gives some sites some colours in turn, starting with the colour at a phase.</summary>
    private static (int Site, int Color)[] ChoicesAlong(int[] sites, int[] colors, int phase) =>
        [.. sites.Select((site, place) => (site, colors[(phase + place) % colors.Length]))];

    private static int[][] CyclesOf(Permutation permutation)
    {
        var orbits = PermutationGroup.Generate(permutation.Degree, permutation).Orbits();
        return [.. orbits.Select(orbit => Follow(orbit[0]).Take(orbit.Length).ToArray())];

        IEnumerable<int> Follow(int point)
        {
            while (true)
            {
                yield return point;
                point = permutation[point];
            }
        }
    }

    /// <param name="Kind">Cycles of one kind can stand in for each other.</param>
    /// <param name="Ways">For each stage, the ways to colour it.</param>
    internal sealed record Cycle(int Kind, Way[][] Ways)
    {
        /// <summary>The last stage in which it can be coloured, or -1.</summary>
        public int LastStage { get; } = Array.FindLastIndex(Ways, static ways => ways.Length > 0);
    }

    /// <param name="Elements">The elements that it adds.</param>
    /// <param name="Uses">What it adds to each rule of its stage.</param>
    /// <param name="Size">Its sites that get another colour than the first.</param>
    internal sealed record Way(int[] Elements, int[] Uses, int Size);
}
