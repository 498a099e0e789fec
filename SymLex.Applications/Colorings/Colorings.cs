namespace SymLex.Applications;

/// <summary>
/// The entry point for giving each of some sites one colour: necklaces, faces of a solid, matrices, the atoms of an alloy.
/// </summary>
public static class Colorings
{
    /// <summary>All colourings, with no symmetry until <c>UpTo</c> gives some.</summary>
    /// <typeparam name="TSite">The type of the sites. They compare by content, as in <see cref="ContentComparer"/>.</typeparam>
    /// <typeparam name="TColor">The type of the colours. They compare by content too.</typeparam>
    /// <param name="sites">Distinct values. Groups permute their positions.</param>
    /// <param name="colors">Distinct values, in any order. A colouring need not use them all.</param>
    /// <exception cref="ArgumentException">A site or a colour is repeated, or there are too many pairs of them.</exception>
    public static Colorings<TSite, TColor> Of<TSite, TColor>(IEnumerable<TSite> sites, IEnumerable<TColor> colors)
    {
        ArgumentNullException.ThrowIfNull(sites);
        ArgumentNullException.ThrowIfNull(colors);
        var knownSites = new Positions<TSite>(sites, "site");
        var knownColors = new Positions<TColor>(colors, "colour");
        if ((long)knownSites.Count * knownColors.Count > Array.MaxLength)
        {
            throw new ArgumentException($"{knownSites.Count} sites and {knownColors.Count} colours make too many pairs.");
        }

        var noRules = new ColoringRules(knownSites.Count, knownColors.Count);
        var question = new ColoringQuestion(noRules, knownSites.NameOf, knownColors.NameOf);
        return new(knownSites, knownColors, question, rules: new());
    }
}
