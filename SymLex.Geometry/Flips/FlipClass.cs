namespace SymLex.Geometry;

/// <summary>
/// Rambau's classes of triangulations that resist being flipped to a regular one. Each is contained in the one before,
/// and none holds a regular triangulation.
/// </summary>
public enum FlipClass
{
    /// <summary>
    /// "ngsr": greedy up-flips, for the points in the order of their labels, meet no regular triangulation.
    /// This depends on the labels, so symmetries need not keep it.
    /// </summary>
    NonGreedySubregular,

    /// <summary>
    /// "pnrc": greedy down-flips meet no regular triangulation either, nor do up-flips for as many random orders as
    /// there are points. Symmetries need not keep this class.
    /// </summary>
    PossiblyNonRegularComponent,

    /// <summary>"nrc": no flips at all lead to a regular triangulation.</summary>
    NonRegularComponent,
}
