using System.Collections.Immutable;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Turns a query's conditions into the simplices that are allowed, and the symmetries that keep the conditions.</summary>
internal static class SimplexRestrictions
{
    /// <exception cref="InvalidOperationException">A central triangulation is wanted, but there is not just one interior point.</exception>
    public static SimplexList Apply(TriangulationQuery query, Lazy<CircuitIndex> circuits, long budget)
    {
        var space = new SimplexSpace(query.Configuration.ToChirotope(), budget);
        int[] required = query.IsCentral ? [.. query.RequiredFace, FindCenter(space, budget)] : [.. query.RequiredFace];
        if (query.IsBoundary)
        {
            space = space.Boundary(budget);
        }

        return new SimplexList(space, query.RestrictsSimplices ? IsAllowed : null);

        bool IsAllowed(ReadOnlySpan<int> simplex) =>
            Holds(simplex, required)
            && !HoldsAny(simplex, query.AvoidedFaces)
            && (!query.IsFull || circuits.Value.IsEmpty(simplex))
            && (!query.IsUnimodular || Volume(query.Points, simplex).IsOne)
            && query.SimplexTest?.Invoke(simplex) != false;
    }

    /// <summary>The symmetries in a group that keep the conditions.</summary>
    /// <remarks>It looks at the allowed simplices, so a condition that rules out no further simplex does not shrink the group.</remarks>
    public static PermutationGroup Shrink(PermutationGroup group, TriangulationQuery query, SimplexList simplices)
    {
        if (query.NeedsLinearSymmetries)
        {
            group = query.Points.LinearPart(group);
        }

        if (query.MayRestrictUnevenly && !group.Generators.All(simplices.IsKeptBy))
        {
            // The symmetries that keep how often each pair lies in a simplex are found quickly, and nearly always keep the simplices.
            var keepingPairs = Automorphisms.OfColoredMatrix(group.Degree, simplices.CountByPair());
            group = group.Intersect(keepingPairs).Subgroup(simplices.IsKeptBy);
        }

        return query.Prescribed is { } prescribed ? group.Normalizer(prescribed) : group;
    }

    private static bool Holds(ReadOnlySpan<int> simplex, ReadOnlySpan<int> face) => !face.ContainsAnyExcept(simplex);

    private static bool HoldsAny(ReadOnlySpan<int> simplex, ImmutableArray<ImmutableArray<int>> faces)
    {
        foreach (var face in faces)
        {
            if (Holds(simplex, face.AsSpan()))
            {
                return true;
            }
        }

        return false;
    }

    // The points generate the lattice, so the volume of a boundary simplex is the greatest common divisor of those of the cones over it.
    private static BigInteger Volume(PointConfiguration points, ReadOnlySpan<int> simplex)
    {
        if (simplex.Length == points.Rank)
        {
            return points.Volume(simplex);
        }

        int[] cone = [.. simplex, 0];
        var volume = BigInteger.Zero;
        for (int apex = 0; apex < points.Count && !volume.IsOne; apex++)
        {
            cone[^1] = apex;
            volume = BigInteger.GreatestCommonDivisor(volume, points.Volume(cone));
        }

        return volume;
    }

    private static int FindCenter(SimplexSpace space, long budget)
    {
        var interior = new SortedSet<int>();
        space.ForEachSimplex((simplex, _) => interior.UnionWith(simplex.ToArray()));
        space.Boundary(budget).ForEachSimplex((simplex, _) => interior.ExceptWith(simplex.ToArray()));
        if (interior.Count == 1)
        {
            return interior.Min;
        }

        string found = interior.Count == 0 ? "there is none" : $"there are {interior.Count}: {string.Join(", ", interior)}";
        throw Refusal.Because(
            $"Central triangulations need exactly one interior point, but {found}. "
            + "The triangulations of the boundary correspond to them, and need no such point.");
    }
}
