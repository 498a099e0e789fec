using System.ComponentModel;

namespace SymLex;

/// <summary>What is known about whether the group of a search maps its results to results.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Invariance
{
    /// <summary>It should, and that is tested on some sets; see <see cref="SearchOptions.SpotChecks"/>.</summary>
    Presumed,

    /// <summary>It does, so nothing is tested.</summary>
    Proven,

    /// <summary>It need not: a class is judged by its least member. <see cref="SearchSummary.IsTotalExact"/> is then false.</summary>
    Absent,
}
