namespace SymLex.Applications;

/// <summary>How triangulations are counted, or the smallest is found, when they need not be listed.</summary>
public enum CountMethod
{
    /// <summary>The frontier method wherever it applies, up to a million symmetries. For a minimum, the two take turns.</summary>
    /// <remarks>A pruning or a <see cref="SearchOptions.LexMin"/> that was chosen means the search.</remarks>
    Automatic,

    /// <summary>The reverse search, which visits one triangulation of each class.</summary>
    Search,

    /// <summary>
    /// Memoises the ways to finish each frontier, and gets the classes from Burnside's lemma. It takes no condition on
    /// whole triangulations, and no limit or shard.
    /// </summary>
    Frontier,
}
