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

    /// <summary>Null unless one was asked for.</summary>
    public TriangulationPruning? ChosenPruning { get; init; }

    public TriangulationPruning Pruning => ChosenPruning ?? TriangulationPruning.Cover;

    public CountMethod CountMethod { get; init; }

    /// <summary>The configuration, for conditions that were accepted only because it has coordinates.</summary>
    public PointConfiguration Points => (PointConfiguration)Configuration;

    public bool RestrictsSimplices =>
        IsFull || IsUnimodular || IsCentral || IsBoundary || !RequiredFace.IsEmpty || !AvoidedFaces.IsEmpty || SimplexTest is not null;

    /// <summary>Whether some symmetry may fail to keep the allowed simplices.</summary>
    public bool MayRestrictUnevenly => IsUnimodular || !RequiredFace.IsEmpty || !AvoidedFaces.IsEmpty || SimplexTest is not null;

    /// <summary>Whether some condition cannot be read off the simplices one by one.</summary>
    public bool TestsWholeTriangulations => IsFlag || IsRegular || IsNonRegular || FlipClass is not null;

    /// <summary>Whether some condition on whole triangulations depends on coordinates.</summary>
    /// <remarks>A merely combinatorial symmetry need not keep such a condition.</remarks>
    public bool NeedsLinearSymmetries => IsRegular || IsNonRegular || FlipClass is not null;

    /// <summary>Greedy flips follow the labels, so a symmetry may take a triangulation out of the first two flip classes.</summary>
    public Invariance Invariance => FlipClass is null or Geometry.FlipClass.NonRegularComponent ? Invariance.Proven : Invariance.Absent;

    /// <summary>The same question about renamed points.</summary>
    public TriangulationQuery Relabel(Permutation newLabels)
    {
        var oldLabels = newLabels.Inverse();
        return this with
        {
            Configuration = Configuration.Relabel(newLabels),
            Group = (Group ?? Configuration.Symmetries).Relabel(newLabels),
            Prescribed = Prescribed?.Relabel(newLabels),
            RequiredFace = Rename(RequiredFace),
            AvoidedFaces = [.. AvoidedFaces.Select(Rename)],
            SimplexTest = SimplexTest is { } test ? simplex => test(WithOldLabels(simplex)) : null,
        };

        int[] WithOldLabels(ReadOnlySpan<int> simplex) => [.. simplex.ToArray().Select(label => oldLabels[label]).Order()];

        ImmutableArray<int> Rename(ImmutableArray<int> face) => [.. face.Select(label => newLabels[label])];
    }
}
