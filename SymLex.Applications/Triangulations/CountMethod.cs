namespace SymLex.Applications;

/// <summary>How triangulations are counted, or the smallest is found, when they need not be listed.</summary>
public enum CountMethod
{
    /// <summary>Whichever a short trial shows to be faster; the search wherever the frontier method does not apply.</summary>
    Automatic,

    /// <summary>The reverse search, which visits one triangulation of each class.</summary>
    Search,

    /// <summary>
    /// Memoises the ways to finish each frontier, and gets the classes from Burnside's lemma. It takes no condition on
    /// whole triangulations, and no limit, shard or checkpoint.
    /// </summary>
    Frontier,
}
