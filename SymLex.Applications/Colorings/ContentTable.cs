namespace SymLex.Applications;

/// <summary>The ways to colour each cycle of sites so that one symmetry keeps the colouring, where no rule is about pairs. Workers share it.</summary>
/// <remarks>Going round a cycle of sites goes round a cycle of colours, whose length must therefore divide the other's. A <i>stage</i> is a cycle of colours.</remarks>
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
        Cycles = [.. kinds.SelectMany((kind, number) => kind.Select(sites => new Cycle(number, [.. stages.Index().Select(stage => WaysOf(sites, stage.Index))])))];

        string ProfileOf(int site) =>
            string.Concat(Enumerable.Range(0, rules.ColorCount).Select(color => rules.Allows(site, color) ? '1' : '0'))
            + string.Concat(rules.Content.Select(rule => Array.BinarySearch(rule.Sites, site) >= 0 ? '1' : '0'));

        Way[] WaysOf(int[] sites, int stage)
        {
            int[] colors = stages[stage];
            var phases = Enumerable.Range(0, sites.Length % colors.Length == 0 ? colors.Length : 0).Where(phase => rules.Allows(sites[0], colors[phase]));
            return [.. phases.Select(phase => WayOf([.. sites.Select((site, place) => (site, colors[(phase + place) % colors.Length]))], stage))];
        }

        Way WayOf((int Site, int Color)[] choices, int stage) => new(
            [.. choices.Select(choice => elementOf(choice.Site, choice.Color)).Where(static element => element != ColoringCover.None)],
            Array.ConvertAll(Rules[stage], rule => choices.Count(choice => choice.Color == rule.Color && Array.BinarySearch(rule.Sites, choice.Site) >= 0)),
            choices.Count(static choice => choice.Color != 0));
    }

    public int KindCount { get; }

    /// <summary>The cycles of sites, those of one kind together.</summary>
    public Cycle[] Cycles { get; }

    /// <summary>For each stage, the rules on the content of its colours.</summary>
    public ContentRule[][] Rules { get; }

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
