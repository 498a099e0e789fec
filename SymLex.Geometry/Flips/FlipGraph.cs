using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>The graph whose vertices are the triangulations of a configuration and whose edges are flips.</summary>
/// <remarks>
/// Nothing is computed in advance; the simplices and circuits that are met are remembered. Thread-safe.
/// Orientations suffice for everything except regularity and GKZ vectors.
/// </remarks>
public sealed class FlipGraph
{
    private readonly CellTable _table;

    /// <summary>Creates the flip graph of points, vectors or a chirotope.</summary>
    public FlipGraph(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        _table = new CellTable(configuration);
    }

    /// <summary>
    /// The regular triangulation in which each point in turn is joined to the facets that it sees.
    /// A point that sees none is left out.
    /// </summary>
    public Triangulation PlacingTriangulation() => ToTriangulation(Placing.Place(_table));

    /// <summary>
    /// A regular refinement of the <see cref="PlacingTriangulation"/> that uses every point, except zero vectors
    /// and the earlier copies of a repeated point.
    /// </summary>
    public Triangulation FullTriangulation() => ToTriangulation(Placing.Refine(_table, Placing.Place(_table)));

    /// <summary>All flips of a triangulation.</summary>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    public ImmutableArray<Flip> FlipsOf(Triangulation triangulation)
    {
        FlipCursor cursor = CursorAt(triangulation);
        return [.. cursor.Candidates.ToArray().Where(cursor.CanFlip).Select(cursor.ToFlip)];
    }

    /// <summary>The flips that each lead to the neighbour with the extreme GKZ vector, until none improves it.</summary>
    /// <param name="triangulation">Where to start.</param>
    /// <param name="direction">Whether the greatest or the least vector is wanted.</param>
    /// <param name="order">
    /// The order in which the entries are compared: first that of <c>order[0]</c>. By default the order of the labels.
    /// </param>
    /// <exception cref="ArgumentException">The triangulation is not valid, or the order is for another number of points.</exception>
    /// <exception cref="InvalidOperationException">The configuration is a chirotope, which has no volumes.</exception>
    public ImmutableArray<Flip> GreedyPath(
        Triangulation triangulation, FlipDirection direction = FlipDirection.Up, Permutation? order = null)
    {
        order ??= Permutation.Identity(_table.PointCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(order.Degree, _table.PointCount, nameof(order));
        var rule = new GreedyRule(RequirePoints("GKZ vectors need"), order, direction);
        FlipCursor cursor = CursorAt(triangulation);
        ImmutableArray<Flip>.Builder path = ImmutableArray.CreateBuilder<Flip>();
        while (rule.Choose(cursor) is { } circuit)
        {
            path.Add(cursor.ToFlip(circuit));
            cursor.Apply(circuit);
        }

        return path.DrainToImmutable();
    }

    /// <summary>Counts the symmetry classes that can be reached from a triangulation by flips.</summary>
    /// <exception cref="ArgumentException">
    /// The seed is not valid, or not regular though the options ask for that, or a generator is not a symmetry.
    /// </exception>
    /// <exception cref="InvalidOperationException">Regularity is asked of a chirotope.</exception>
    /// <exception cref="MemoryBudgetException">The group, or three layers of the search, exceed the budget.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public ComponentSummary CountComponent(
        Triangulation seed, ComponentOptions? options = null, CancellationToken cancellationToken = default)
    {
        Func<ComponentSearch> start = Prepare(seed, options, keepsMembers: false, cancellationToken);
        ComponentSearch search = start();
        while (search.MoveNext(cancellationToken))
        {
            // Each batch adds itself to the summary.
        }

        return search.Summary;
    }

    /// <summary>Lists the symmetry classes that can be reached from a triangulation by flips, lazily and by increasing distance.</summary>
    /// <remarks>
    /// The seed comes first. With several threads, the order within one distance and the representatives can differ between runs.
    /// </remarks>
    /// <inheritdoc cref="CountComponent" path="/exception"/>
    public IEnumerable<ComponentMember> EnumerateComponent(
        Triangulation seed, ComponentOptions? options = null, CancellationToken cancellationToken = default)
    {
        Func<ComponentSearch> start = Prepare(seed, options, keepsMembers: true, cancellationToken);
        return Members();

        IEnumerable<ComponentMember> Members()
        {
            ComponentSearch search = start();
            while (search.MoveNext(cancellationToken))
            {
                for (int index = search.BatchStart; index < search.BatchEnd; index++)
                {
                    if (search.Member(index) is { } member)
                    {
                        yield return member;
                    }
                }
            }
        }
    }

    /// <summary>Checks the arguments now, for searches that start later.</summary>
    private Func<ComponentSearch> Prepare(
        Triangulation seed, ComponentOptions? options, bool keepsMembers, CancellationToken cancellationToken)
    {
        using var scope = new CancellationScope(cancellationToken);
        options ??= new ComponentOptions();
        Cell[] cells = [.. ValidityCheck.CellsOf(_table, seed)];
        PermutationGroup group = options.Symmetries ?? _table.Configuration.Symmetries;
        _table.Configuration.VerifySymmetries(group);
        if (options.RegularOnly)
        {
            group = RequirePoints("Regularity needs").LinearPart(group);
            if (!new RegularitySolver(_table).IsRegular(cells))
            {
                throw new ArgumentException("Only regular triangulations are wanted, but the seed is not regular.", nameof(seed));
            }
        }

        return () =>
        {
            using var later = new CancellationScope(cancellationToken);
            return new ComponentSearch(_table, cells, group, options, keepsMembers);
        };
    }

    private Triangulation ToTriangulation(List<Cell> cells) => _table.ToTriangulation(CollectionsMarshal.AsSpan(cells));

    /// <param name="whoNeeds">The start of the message if there are no coordinates, such as "Regularity needs".</param>
    private PointConfiguration RequirePoints(string whoNeeds) =>
        _table.Configuration as PointConfiguration
        ?? throw new InvalidOperationException($"{whoNeeds} coordinates, but the configuration is a chirotope.");

    private FlipCursor CursorAt(Triangulation triangulation)
    {
        var cursor = new FlipCursor(_table);
        cursor.MoveTo(CollectionsMarshal.AsSpan(ValidityCheck.CellsOf(_table, triangulation)));
        return cursor;
    }
}
