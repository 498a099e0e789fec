namespace SymLex;

/// <summary>What a lex-min test says about a subset.</summary>
internal enum Verdict
{
    Accepted,
    Rejected,

    /// <summary>The answer would take more than the allowed effort or memory.</summary>
    Undecided,
}
