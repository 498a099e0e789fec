using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The reverse search for triangulations over one set of tables.</summary>
/// <param name="table">The elements.</param>
/// <param name="rules">What the user has added.</param>
/// <param name="findsSmallest">Whether it is for <see cref="Minimize"/>.</param>
internal sealed class TriangulationSearch(
    SimplexTable table,
    SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules,
    bool findsSmallest = false)
    : Strategy<IReadOnlyList<ImmutableArray<int>>, Triangulation>(rules)
{
    private readonly TriangulationQuery _query = table.Query;

    // A search for the smallest is compiled again at each of its turns. These are kept, so that their tables are built only once.
    private Func<ILexMinChecker>? _createChecker;
    private FewestSimplices? _objective;

    protected override PermutationGroup Group => table.Tables.Group;

    protected override Invariance Invariance => _query.Invariance;

    /// <summary>Finds a triangulation with the fewest simplices.</summary>
    public Optimum<Triangulation> Minimize(SearchOptions options, CancellationToken cancellationToken) =>
        FindMinimum(options, cancellationToken);

    protected override SubsetSearch Compile(SearchOptions options)
    {
        var search = new TriangulationDownset(table).Search();
        if (findsSmallest)
        {
            return CompileForSmallest(search, options);
        }

        return _query.Pruning switch
        {
            TriangulationPruning.Cover => WithFlagPruning(search.PruneWith(new CoverPruner())),
            TriangulationPruning.Lex => WithFlagPruning(search.PruneWith(new LexPruner())),
            TriangulationPruning.Strong => WithFlagPruning(search.PruneWith(new StrongPruner())),
            _ => search,
        };
    }

    protected override Reader<IReadOnlyList<ImmutableArray<int>>, Triangulation> CreateReader() => new SimplexReader(table);

    protected override string Identity()
    {
        string flips = _query.FlipClass is { } flipClass ? FormattableString.Invariant($"{(int)flipClass}/{_query.FlipSeed}") : "-";
        string conditions = $"flag={_query.IsFlag} regular={_query.IsRegular} non-regular={_query.IsNonRegular} flips={flips}";
        return $"triangulations {conditions} {table.Tables.Identity(_query.Configuration)}";
    }

    // The lower bound costs more than choosing the pruner at each node, so one compiled loop serves all pruners.
    private SubsetSearch CompileForSmallest(
        DownsetSearch<TriangulationDownset, TriangulationNode, NoPruner<TriangulationNode>> search,
        SearchOptions options)
    {
        if (!table.Symmetries.Order.IsOne)
        {
            _createChecker ??= LexMinChecker.CreateFactory(table.Symmetries, options);
            search = search.UpTo(table.Symmetries, _ => _createChecker());
        }

        _objective ??= new FewestSimplices(_query, table.Tables);
        return search.PruneWith(new ChosenPruner(_query.Pruning)).Minimizing(_objective.Value);
    }

    private SubsetSearch WithFlagPruning<TPruner>(DownsetSearch<TriangulationDownset, TriangulationNode, TPruner> search)
        where TPruner : IPruner<TriangulationNode> => _query.IsFlag ? search.PruneWith(new FlagPruner()) : search;

    /// <summary>Asks the pruner that was chosen and then, if any child is left, <see cref="FlagPruner"/>.</summary>
    private readonly struct ChosenPruner(TriangulationPruning pruning) : IPruner<TriangulationNode>
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
        {
            int last = pruning switch
            {
                TriangulationPruning.Cover => default(CoverPruner).Prune(subset, in node).LastChild,
                TriangulationPruning.Lex => default(LexPruner).Prune(subset, in node).LastChild,
                TriangulationPruning.Strong => default(StrongPruner).Prune(subset, in node).LastChild,
                _ => int.MaxValue,
            };
            int newest = subset.IsEmpty ? -1 : subset[^1];
            if (last <= newest)
            {
                return Pruning.Cut;
            }

            int lastForFlag = default(FlagPruner).Prune(subset, in node).LastChild;
            return Pruning.StopAfter(Math.Min(last, lastForFlag));
        }
    }
}
