using System.ComponentModel;

namespace SymLex;

/// <summary>Where a step of an <see cref="IStateSpace"/> has led.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum StateKind
{
    /// <summary>No result goes this way.</summary>
    Dead,

    /// <summary>The steps so far are one whole result, and nothing can follow.</summary>
    Finished,

    /// <summary>There are further choices to make.</summary>
    Open,
}
