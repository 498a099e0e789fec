namespace SymLex;

/// <summary>How results are counted or drawn, when they need not be listed.</summary>
public enum CountBy
{
    /// <summary>The library chooses. A <see cref="SearchOptions.LexMin"/> that was chosen means the search.</summary>
    Automatic,

    /// <summary>The reverse search, which visits one result of each class.</summary>
    Search,

    /// <summary>
    /// The frontier method, which finishes equal partial results only once, and gets the classes from Burnside's lemma.
    /// It takes no lambda but that of <c>Pairwise</c>, and no limit or shard.
    /// </summary>
    Frontier,
}
