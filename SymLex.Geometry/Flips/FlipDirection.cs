namespace SymLex.Geometry;

/// <summary>The way in which greedy flips move the GKZ vector in lexicographic order.</summary>
public enum FlipDirection
{
    /// <summary>To the greatest neighbour, while that is greater.</summary>
    Up,

    /// <summary>To the least neighbour, while that is less.</summary>
    Down,
}
