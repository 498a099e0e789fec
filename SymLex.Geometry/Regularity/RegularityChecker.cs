using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>
/// Decides exactly whether triangulations of one configuration are regular: the lower hull of some lifting of the points.
/// </summary>
/// <remarks>
/// <para>
/// A linear program is solved in doubles, and its heights or its contradiction are verified in integers. If that fails,
/// it is solved again in integers. No answer depends on a tolerance.
/// </para>
/// <para>
/// The checker remembers the simplices and circuits that it meets, up to about 256 MiB, and then usually allocates
/// nothing. It is not thread-safe: give each thread its own. Its methods take flat labels, as in
/// <see cref="Triangulation.Labels"/>, with each simplex increasing and the simplices in any order. They do not check
/// that the simplices fit together; <see cref="TriangulationChecks.IsRegular"/> does.
/// </para>
/// </remarks>
public sealed class RegularityChecker
{
    private const long MaxTableBytes = 256L << 20;

    private readonly List<Cell> _cells = [];
    private CellTable _table;
    private RegularitySolver _solver;
    private PartialRegularitySolver? _partialSolver;

    /// <summary>Creates a checker, which computes nothing in advance.</summary>
    public RegularityChecker(PointConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        StartAfresh(configuration);
    }

    internal long ExactSolves => _solver.ExactSolves;

    /// <summary>Whether a valid triangulation is regular.</summary>
    /// <exception cref="ArgumentException">The labels are not those of simplices of the configuration.</exception>
    public bool IsRegular(ReadOnlySpan<int> labels)
    {
        // This may replace the solver, so it must come first.
        ReadOnlySpan<Cell> cells = FindCells(labels);
        return _solver.IsRegular(cells);
    }

    /// <summary>Finds a witness for the regularity of a valid triangulation.</summary>
    /// <param name="labels">The simplices.</param>
    /// <param name="heights">
    /// Verified heights, one for each point, whose lower hull is the triangulation, with unused points strictly above it.
    /// They are 0 on the first simplex and positive elsewhere. Empty if there are none.
    /// </param>
    /// <returns>Whether the triangulation is regular.</returns>
    /// <exception cref="ArgumentException">The labels are not those of simplices of the configuration.</exception>
    public bool TryFindHeights(ReadOnlySpan<int> labels, out ImmutableArray<BigInteger> heights)
    {
        ReadOnlySpan<Cell> cells = FindCells(labels);
        BigInteger[]? found = _solver.FindHeights(cells);
        heights = ImmutableCollectionsMarshal.AsImmutableArray(found ?? []);
        return found is not null;
    }

    /// <summary>
    /// False if it is proved that no regular triangulation contains all these simplices. True is not verified, so test a
    /// finished triangulation with <see cref="IsRegular"/>.
    /// </summary>
    /// <remarks>The work done for earlier calls on prefixes of the labels is reused, which suits a backtracking search.</remarks>
    /// <exception cref="ArgumentException">The labels are not those of simplices of the configuration.</exception>
    public bool MayExtendToRegular(ReadOnlySpan<int> labels)
    {
        LimitMemory();
        if (labels.IsEmpty)
        {
            return true;
        }

        _partialSolver ??= new PartialRegularitySolver(_table);
        return _partialSolver.MayExtend(labels);
    }

    private ReadOnlySpan<Cell> FindCells(ReadOnlySpan<int> labels)
    {
        LimitMemory();
        _table.FindCells(labels, _cells);
        return CollectionsMarshal.AsSpan(_cells);
    }

    private void LimitMemory()
    {
        if (_table.Bytes > MaxTableBytes)
        {
            StartAfresh(_table.Configuration);
        }
    }

    [MemberNotNull(nameof(_table), nameof(_solver))]
    private void StartAfresh(Configuration configuration)
    {
        _table = new CellTable(configuration);
        _solver = new RegularitySolver(_table);
        _partialSolver = null;
    }
}
