namespace SymLex;

internal enum Verdict
{
    Accepted,
    Rejected,

    /// <summary>The answer would take more than the allowed effort or memory.</summary>
    Undecided,
}
