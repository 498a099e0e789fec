namespace SymLex.Applications;

/// <summary>How many of some sites have one colour.</summary>
/// <param name="Color">The position of the colour.</param>
/// <param name="Sites">The positions of the sites, in increasing order.</param>
/// <param name="Least">The fewest.</param>
/// <param name="Most">The most, which is no more than there are sites.</param>
internal sealed record ContentRule(int Color, int[] Sites, int Least, int Most)
{
    /// <summary>Equal for rules about the same sites.</summary>
    public string Part => string.Join(',', Sites);

    /// <summary>Equal for rules that say the same.</summary>
    public string Text => $"{Color} {Least}:{Most}|{Part}";

    /// <summary>The bounds, for a message.</summary>
    public string Amount => Least == Most ? $"{Least}" : $"{Least} to {Most}";

    /// <summary>Whether any colouring could break it.</summary>
    public bool Binds => Least > 0 || Most < Sites.Length;

    public bool Counts(int site) => Array.BinarySearch(Sites, site) >= 0;

    public ContentRule Permute(Permutation ofSites, Permutation ofColors) =>
        this with { Color = ofColors[Color], Sites = [.. Sites.Select(site => ofSites[site]).Order()] };
}
