namespace SymLex;

/// <summary>Which sets at or beside a downset are its results. Stored files depend on the numbers.</summary>
internal enum Target
{
    Members = 0,
    Maximal = 1,
    CoMinimal = 2,
}
