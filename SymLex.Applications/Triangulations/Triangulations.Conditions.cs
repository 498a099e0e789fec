using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

public sealed partial class Triangulations
{
    /// <inheritdoc cref="Circuits.UpTo"/>
    public Triangulations UpTo(PermutationGroup group)
    {
        _query.Configuration.VerifySymmetries(group);
        return With(_query with { Group = group });
    }

    /// <summary>Only those that every element of a group maps to themselves. Classes are taken under its normaliser.</summary>
    /// <param name="group">Any permutations of the points; they need not be among the symmetries of the search.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of points.</exception>
    public Triangulations InvariantUnder(PermutationGroup group)
    {
        var checkedGroup = Groups.OfDegree(group, _query.Configuration.Count, "points in the configuration");
        return With(_query with { Prescribed = Groups.Join(_query.Prescribed, checkedGroup) });
    }

    /// <summary>Only those that use every point; with <see cref="Boundary"/>, every point of the boundary.</summary>
    public Triangulations Full() => With(_query with { IsFull = true });

    /// <summary>Only those whose simplices all have volume 1 in the lattice that the points generate.</summary>
    /// <exception cref="InvalidOperationException">The configuration has no coordinates.</exception>
    public Triangulations Unimodular() => With(RequireCoordinates("Volumes") with { IsUnimodular = true });

    /// <summary>Only those in which every simplex has this face.</summary>
    /// <exception cref="ArgumentException">The face is empty, or a label is out of range or repeated.</exception>
    public Triangulations AllContaining(params ReadOnlySpan<int> face) =>
        With(_query with { RequiredFace = [.. _query.RequiredFace.Union(CheckFace(face))] });

    /// <summary>Only those in which no simplex has this face.</summary>
    /// <exception cref="ArgumentException">The face is empty, or a label is out of range or repeated.</exception>
    public Triangulations Avoiding(params ReadOnlySpan<int> face) =>
        With(_query with { AvoidedFaces = _query.AvoidedFaces.Add(CheckFace(face)) });

    /// <summary>Only those whose simplices all pass a test.</summary>
    /// <param name="isAllowed">Gets the labels of each simplex once, in increasing order. The group need not keep its answers.</param>
    public Triangulations WhereSimplex(Func<ReadOnlySpan<int>, bool> isAllowed)
    {
        ArgumentNullException.ThrowIfNull(isAllowed);
        if (_query.SimplexTest is not { } earlier)
        {
            return With(_query with { SimplexTest = isAllowed });
        }

        return With(_query with { SimplexTest = simplex => earlier(simplex) && isAllowed(simplex) });
    }

    /// <summary>Only those in which every two simplices go together.</summary>
    /// <param name="areCompatible">Asked as the search runs, with the lex-lesser simplex first. The group must keep the answer.</param>
    public Triangulations Pairwise(Func<ImmutableArray<int>, ImmutableArray<int>, bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);

        // There are too many pairs of simplices to ask about them all beforehand.
        return Where(part => SimplexPart.NewestGoWithAll(part, areCompatible));
    }

    /// <summary>Only those with exactly <paramref name="size"/> simplices, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public Triangulations OfSize(int size) => With(Rules.OfSize(size));

    /// <summary>
    /// Only the cones from the interior point. Running the search throws <see cref="InvalidOperationException"/>
    /// unless there is just one such point.
    /// </summary>
    /// <exception cref="InvalidOperationException">The search is one of the boundary.</exception>
    public Triangulations Central() => Consistent(_query with { IsCentral = true });

    /// <summary>The triangulations of the boundary, whose simplices have one vertex less. One is regular if a cone over it is.</summary>
    /// <exception cref="InvalidOperationException">The search is for central triangulations, or for a flip class.</exception>
    public Triangulations Boundary() => Consistent(_query with { IsBoundary = true });

    /// <summary>Only those in which every set of vertices that are pairwise joined by edges is a face.</summary>
    public Triangulations Flag() => With(_query with { IsFlag = true });

    /// <summary>Only the lower hulls of liftings of the points, decided exactly.</summary>
    /// <param name="checksPartial">Also tests partial triangulations, which pays where most triangulations are not regular.</param>
    /// <exception cref="InvalidOperationException">The configuration has no coordinates.</exception>
    public Triangulations Regular(bool checksPartial = false) =>
        With(RequireCoordinates("Regularity") with { IsRegular = true, ChecksPartialRegularity = checksPartial });

    /// <summary>Only those that are not regular.</summary>
    /// <exception cref="InvalidOperationException">The configuration has no coordinates.</exception>
    public Triangulations NonRegular() => With(RequireCoordinates("Regularity") with { IsNonRegular = true });

    /// <summary>Only the classes whose lex-min representative resists being flipped to a regular triangulation.</summary>
    /// <param name="flipClass">How hard it must resist. Of several, the strictest holds.</param>
    /// <param name="seed">Fixes the random orders of the points; results do not depend on the threads.</param>
    /// <exception cref="InvalidOperationException">The configuration has no coordinates, or the search is one of the boundary.</exception>
    public Triangulations InFlipClass(FlipClass flipClass, long seed = 0)
    {
        var query = RequireCoordinates("Regularity");
        var asked = Defined(flipClass, nameof(flipClass));
        var strictest = query.FlipClass > asked ? query.FlipClass : asked;
        return Consistent(query with { FlipClass = strictest, FlipSeed = seed });
    }

    private Triangulations Consistent(TriangulationQuery query)
    {
        if (query.IsBoundary && query.IsCentral)
        {
            throw Refusal.Because("A triangulation of the boundary cannot be central. Ask for one of the two.");
        }

        if (query.IsBoundary && query.FlipClass is not null)
        {
            throw Refusal.Because("Flip classes are not defined for triangulations of the boundary.");
        }

        return With(query);
    }

    private ImmutableArray<int> CheckFace(ReadOnlySpan<int> face)
    {
        int lastLabel = _query.Configuration.Count - 1;
        ImmutableArray<int> labels = [.. face];
        if (face.IsEmpty || face.ContainsAnyExceptInRange(0, lastLabel) || labels.Distinct().Count() != face.Length)
        {
            throw new ArgumentException(
                $"A face needs distinct labels from 0 to {lastLabel}, but {{{string.Join(',', labels)}}} was given.",
                nameof(face));
        }

        return labels;
    }
}
