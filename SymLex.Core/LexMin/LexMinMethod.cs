namespace SymLex;

/// <summary>The built-in lex-min checkers. They give identical answers, and differ in time and memory.</summary>
public enum LexMinMethod
{
    /// <summary>
    /// <see cref="CriticalElement"/> for a small group. For a large one it settles interchangeable elements by counting,
    /// and takes <see cref="Ladder"/> or, on very many elements, <see cref="Chain"/>.
    /// </summary>
    Automatic,

    /// <summary>Maps the subset by every element of the group. The reference for the others.</summary>
    Naive,

    /// <summary>Searches products of switches, which are coset representatives for the base 0, 1, 2, and so on.</summary>
    SwitchTable,

    /// <summary>Like <see cref="SwitchTable"/>, but drops the elements that are already matched.</summary>
    ModifiedSwitchTable,

    /// <summary>
    /// Keeps, for each group element, where the subset first differs from its image. Vectorised; needs a table of all images.
    /// </summary>
    CriticalElement,

    /// <summary>Like <see cref="CriticalElement"/>, but keeps sets of group elements as bits. Needs a much larger table.</summary>
    CriticalElementSets,

    /// <summary>Follows a stabiliser chain whose base is the subset itself. Works for groups of any order.</summary>
    Chain,

    /// <summary>
    /// Follows the stabilisers of the subset's prefixes as sets, which suits graphs, designs and codes. Works for groups
    /// of any order: where another test is far quicker for a subset, or the budget is spent, it turns to that.
    /// </summary>
    Ladder,
}
