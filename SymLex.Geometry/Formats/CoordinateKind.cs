namespace SymLex.Geometry;

/// <summary>What the rows of numbers in a file stand for.</summary>
public enum CoordinateKind
{
    /// <summary>Bracket lists and <c>.ext</c> files are homogeneous, and tables are affine.</summary>
    Automatic,

    /// <summary>Points, which get a last coordinate of 1.</summary>
    Affine,

    /// <summary>Vectors, taken as they are.</summary>
    Homogeneous,
}
