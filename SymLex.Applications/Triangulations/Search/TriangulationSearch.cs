using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The reverse search for triangulations over one set of tables.</summary>
internal sealed class TriangulationSearch(SimplexTable table, UserRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
    : Strategy<TriangulationNode, IReadOnlyList<ImmutableArray<int>>, Triangulation>(rules)
{
    private readonly TriangulationQuery _query = table.Query;

    // Kept, so that a trial and the run after it build the checker's tables once.
    private Func<ILexMinChecker>? _createChecker;

    protected override PermutationGroup Group => table.Tables.Group;

    protected override PermutationGroup ElementGroup => table.Symmetries;

    protected override Invariance Invariance => _query.Invariance;

    protected override IObjective<TriangulationNode> Objective => field ??= new FewestSimplices(_query, table.Tables);

    protected override IPruner<TriangulationNode>[] Pruners => _query.Pruning switch
    {
        TriangulationPruning.Cover => [new CoverPruner(), new FlagPruner()],
        TriangulationPruning.Lex => [new LexPruner(), new FlagPruner()],
        TriangulationPruning.Strong => [new StrongPruner(), new FlagPruner()],
        _ => [],
    };

    protected override SubsetSearch Compile(SearchOptions options)
    {
        var search = new TriangulationDownset(table).Search();
        search = CreateCheckerFactory(options) is { } createChecker ? search.UpTo(table.Symmetries, downset => createChecker(downset)) : search;
        return _query.Pruning switch
        {
            TriangulationPruning.Cover => WithFlagPruning(search.PruneWith(new CoverPruner())),
            TriangulationPruning.Lex => WithFlagPruning(search.PruneWith(new LexPruner())),
            TriangulationPruning.Strong => WithFlagPruning(search.PruneWith(new StrongPruner())),
            _ => search,
        };
    }

    protected override IDownset<TriangulationNode> CreateDownset() => new TriangulationDownset(table);

    protected override Func<IDownset<TriangulationNode>, ILexMinChecker>? CreateCheckerFactory(SearchOptions options)
    {
        _createChecker ??= table.Symmetries.Order.IsOne ? null : LexMinChecker.CreateFactory(table.Symmetries, options);
        return _createChecker is { } create ? _ => create() : null;
    }

    protected override Reader<IReadOnlyList<ImmutableArray<int>>, Triangulation> CreateReader() => new SimplexReader(table);

    protected override string Identity()
    {
        string flips = _query.FlipClass is { } flipClass ? FormattableString.Invariant($"{(int)flipClass}/{_query.FlipSeed}") : "-";
        return $"triangulations flag={_query.IsFlag} regular={_query.IsRegular} non-regular={_query.IsNonRegular} flips={flips} {table.Tables.Identity(_query.Configuration)}";
    }

    private SubsetSearch WithFlagPruning<TPruner>(DownsetSearch<TriangulationDownset, TriangulationNode, TPruner> search)
        where TPruner : IPruner<TriangulationNode> => _query.IsFlag ? search.PruneWith(new FlagPruner()) : search;
}
