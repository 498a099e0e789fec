using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Everything that has been asked of a <see cref="Triangulations"/> search.</summary>
internal sealed record TriangulationQuery(Configuration Configuration)
{
    /// <summary>Null for the configuration's own symmetries.</summary>
    public PermutationGroup? Group { get; init; }

    public PermutationGroup? Prescribed { get; init; }

    public ImmutableArray<int> RequiredFace { get; init; } = [];

    public ImmutableArray<ImmutableArray<int>> AvoidedFaces { get; init; } = [];

    public Func<ReadOnlySpan<int>, bool>? SimplexTest { get; init; }

    public bool IsFull { get; init; }

    public bool IsUnimodular { get; init; }

    public bool IsCentral { get; init; }

    public bool IsBoundary { get; init; }

    public bool IsFlag { get; init; }

    public bool IsRegular { get; init; }

    public bool ChecksPartialRegularity { get; init; }

    public bool IsNonRegular { get; init; }

    public FlipClass? FlipClass { get; init; }

    public long FlipSeed { get; init; }

    public TriangulationPruning Pruning { get; init; }

    public CountMethod CountMethod { get; init; }

    /// <summary>The configuration, for conditions that were accepted only because it has coordinates.</summary>
    public PointConfiguration Points => (PointConfiguration)Configuration;

    public bool RestrictsSimplices =>
        IsFull || IsUnimodular || IsCentral || IsBoundary || !RequiredFace.IsEmpty || !AvoidedFaces.IsEmpty || SimplexTest is not null;

    /// <summary>Whether some condition cannot be read off the simplices one by one.</summary>
    public bool TestsWholeTriangulations => IsFlag || IsRegular || IsNonRegular || FlipClass is not null;

    /// <summary>Whether some condition depends on coordinates, which a merely combinatorial symmetry does not keep.</summary>
    public bool NeedsLinearSymmetries => IsUnimodular || IsRegular || IsNonRegular || FlipClass is not null;
}
