namespace SymLex.Applications;

/// <summary>How the search recognises partial triangulations that cannot be finished. All choices give the same results.</summary>
public enum TriangulationPruning
{
    /// <summary>
    /// Some admissible simplex must cover the least open facet, and no child comes after the last that does. This is the fastest.
    /// </summary>
    Cover,

    /// <summary>The least admissible simplex must not start after the least open facet.</summary>
    Lex,

    /// <summary>Every open facet must have a cover that fits with some cover of each other one. Fewest nodes, but slow.</summary>
    Strong,

    /// <summary>Visits every set of simplices that meet properly. For small checks only.</summary>
    None,
}
