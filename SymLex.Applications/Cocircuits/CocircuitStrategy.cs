namespace SymLex.Applications;

/// <summary>How the search builds a hyperplane. All strategies give the same results, in the same order.</summary>
public enum CocircuitStrategy
{
    /// <summary><see cref="GreedyBases"/>, or <see cref="RankPruning"/> if a lex-min method other than the chain is chosen.</summary>
    Automatic,

    /// <summary>Adds a point and takes its whole span at once. By far the fastest; always uses <see cref="LexMinMethod.Chain"/>.</summary>
    GreedyBases,

    /// <summary>Adds one point at a time, and prunes sets that have skipped a point of their span or cannot reach a hyperplane.</summary>
    RankPruning,

    /// <summary>Adds one point at a time, and visits every set that does not span. For small checks only.</summary>
    NoPruning,
}
