namespace SymLex;

/// <summary>What a subset is to the search: a result, a branch to search below, both or neither.</summary>
/// <remarks>
/// These answers make the one search loop do all its jobs. To list a whole downset, call each member a result and
/// a branch. For maximal or feasible members, call only those results. For co-minimal sets, call the members
/// branches and the minimal non-members results.
/// </remarks>
[Flags]
public enum NodeKind
{
    /// <summary>No result, and no result below: the subset is dropped.</summary>
    None = 0,

    /// <summary>The subset is counted and reported.</summary>
    Result = 1,

    /// <summary>Adding larger elements may lead to results.</summary>
    Branch = 2,
}
