using System.Collections.Immutable;

namespace SymLex.Geometry;

/// <summary>Which regular triangulation <see cref="ConvexHulls.Triangulate"/> builds.</summary>
public sealed record LiftingOptions
{
    /// <summary>
    /// One height for each point; if there are none, they are random.
    /// Where they leave a cell that is no simplex, it is refined regularly.
    /// </summary>
    public ImmutableArray<Rational> Heights { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Fixes the random heights, on any machine.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// Whether to use every point. Random heights are then nearly convex.
    /// If given heights leave points out, those are inserted afterwards.
    /// </summary>
    public bool Full { get; init; }

    /// <summary>Whether to cone the boundary from the one interior point, as if that were lowered without bound.</summary>
    public bool Central { get; init; }
}
