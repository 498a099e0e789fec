namespace SymLex.Applications;

/// <summary>Spells out the colours that a set of elements gives the sites.</summary>
internal sealed class ColoringReader<TSite, TColor>(
    Positions<TSite> sites, Positions<TColor> colors, ColoringQuestion question, ColoringCover cover, CoverTable table)
    : Reader<Coloring<TSite, TColor>, Coloring<TSite, TColor>>
{
    private readonly ColoringRules _rules = question.Rules;
    private readonly int[] _colorIndices = new int[sites.Count];

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset)
    {
        cover.Fillers.CopyTo(_colorIndices, 0);
        return Paint(subset);
    }

    public override Coloring<TSite, TColor> Part(ReadOnlySpan<int> subset)
    {
        Array.Fill(_colorIndices, Coloring<TSite, TColor>.Blank);
        return new(sites, colors, Paint(subset));
    }

    public override Coloring<TSite, TColor> Result(ReadOnlySpan<int> subset) => new(sites, colors, Labels(subset));

    /// <summary>The number of sites that have another colour than the first.</summary>
    public override int Size(ReadOnlySpan<int> subset) => Labels(subset).Length - _colorIndices.AsSpan().Count(0);

    public override string Describe(ReadOnlySpan<int> subset) => Result(subset).ToString();

    // The order of the search is the library's own, so a user's bound says nothing about it.
    public override int LastElement(int bound) => int.MaxValue;

    // The group acts on its own points and on the choices at once, where the colouring is a set.
    public override PermutationGroup Stabilizer(Coloring<TSite, TColor> result, PermutationGroup group)
    {
        int degree = group.Degree;
        var onBoth = group.Induce(degree + _rules.ChoiceCount, OnPointsAndChoices);
        int[] chosen = [.. result.Select(entry => degree + _rules.ChoiceOf(sites.Of(entry.Site), colors.Of(entry.Color)))];
        return onBoth.SetStabilizer(chosen).Induce(degree, symmetry => new(symmetry.Images[..degree]));

        Permutation OnPointsAndChoices(Permutation symmetry)
        {
            int[] choiceImages = question.OnChoices(symmetry).Images.ToArray();
            return new([.. symmetry.Images, .. choiceImages.Select(choice => degree + choice)]);
        }
    }

    public override int[]? Encode(Coloring<TSite, TColor> result)
    {
        var options =
            from entry in result
            let site = sites.Find(entry.Site)
            let color = colors.Find(entry.Color)
            where site >= 0 && color >= 0 && cover.OptionOf(site, color) != ColoringCover.None
            select cover.OptionOf(site, color);
        int[] buffer = new int[cover.Choices.Length];
        return Sets.Encode(options, table.Elements.Length, elements => table.Options(elements, buffer));
    }

    public override bool StandsFor(ReadOnlySpan<int> subset, Coloring<TSite, TColor> result) => Result(subset) == result;

    private int[] Paint(ReadOnlySpan<int> subset)
    {
        foreach (int element in subset)
        {
            foreach (int option in table.Elements[element])
            {
                var (color, site) = Math.DivRem(cover.Choices[option], _rules.SiteCount);
                _colorIndices[site] = color;
            }
        }

        return _colorIndices;
    }
}
