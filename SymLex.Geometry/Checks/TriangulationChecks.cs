using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Exact questions about one triangulation of a configuration.</summary>
/// <remarks>To test many triangulations for regularity, reuse a <see cref="RegularityChecker"/>.</remarks>
public static class TriangulationChecks
{
    /// <summary>Why the simplices do not triangulate the configuration, such as "{0,1,2} is flat", or null if they do.</summary>
    public static string? FindFault(this Triangulation triangulation, Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(triangulation);
        ArgumentNullException.ThrowIfNull(configuration);
        return ValidityCheck.FindFault(new CellTable(configuration), triangulation);
    }

    /// <summary>Whether the simplices cover the convex hull, or the cone of the vectors, and meet in common faces.</summary>
    public static bool IsValid(this Triangulation triangulation, Configuration configuration) =>
        triangulation.FindFault(configuration) is null;

    /// <summary>Whether every point is a vertex.</summary>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    public static bool IsFull(this Triangulation triangulation, Configuration configuration)
    {
        ThrowIfNotValid(triangulation, configuration);
        return new HashSet<int>(triangulation.Labels.ToArray()).Count == configuration.Count;
    }

    /// <summary>Whether every simplex has volume 1 in the lattice that the points generate.</summary>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    public static bool IsUnimodular(this Triangulation triangulation, PointConfiguration configuration) =>
        CellsOf(triangulation, configuration).TrueForAll(cell => cell.Volume.IsOne);

    /// <summary>For each point, the sum of the <see cref="PointConfiguration.Volume"/> of the simplices that have it as a vertex.</summary>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    public static ImmutableArray<BigInteger> GkzVector(this Triangulation triangulation, PointConfiguration configuration)
    {
        ThrowIfNotValid(triangulation, configuration);
        var vector = new BigInteger[configuration.Count];
        AddVolumes(vector, triangulation, configuration, sign: 1);
        return ImmutableCollectionsMarshal.AsImmutableArray(vector);
    }

    /// <summary>Whether the triangulation is the lower hull of some lifting of the points.</summary>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    public static bool IsRegular(this Triangulation triangulation, PointConfiguration configuration)
    {
        ThrowIfNotValid(triangulation, configuration);
        return new RegularityChecker(configuration).IsRegular(triangulation.Labels);
    }

    /// <summary>Finds heights whose lower hull is the triangulation, as <see cref="RegularityChecker.TryFindHeights"/> does.</summary>
    /// <returns>Whether the triangulation is regular.</returns>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    public static bool TryFindHeights(
        this Triangulation triangulation, PointConfiguration configuration, out ImmutableArray<BigInteger> heights)
    {
        ThrowIfNotValid(triangulation, configuration);
        return new RegularityChecker(configuration).TryFindHeights(triangulation.Labels, out heights);
    }

    /// <summary>Adds the simplices' share of a GKZ vector, or with a sign of -1 takes it away.</summary>
    internal static void AddVolumes(Span<BigInteger> vector, Triangulation simplices, PointConfiguration configuration, int sign)
    {
        for (int i = 0; i < simplices.Count; i++)
        {
            BigInteger volume = sign * configuration.Volume(simplices[i]);
            foreach (int label in simplices[i])
            {
                vector[label] += volume;
            }
        }
    }

    private static void ThrowIfNotValid(Triangulation triangulation, Configuration configuration) => CellsOf(triangulation, configuration);

    private static List<Cell> CellsOf(Triangulation triangulation, Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return ValidityCheck.CellsOf(new CellTable(configuration), triangulation);
    }
}
