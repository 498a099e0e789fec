using SymLex.Geometry;

namespace SymLex.Applications;

internal sealed class MethodChooser(TriangulationQuery query, SearchOptions options, CancellationToken cancellationToken)
{
    public SearchSummary Count() => new TriangulationSearch(query, new TriangulationTables(query, options, cancellationToken), options, cancellationToken).Count(options, cancellationToken);

    public Optimum<Triangulation> Minimize() => new TriangulationSearch(query, new TriangulationTables(query, options, cancellationToken), options, cancellationToken).Minimize(options, cancellationToken);
}
