using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>An interior facet that a partial triangulation covers from one side only. The paper calls it free.</summary>
public readonly record struct OpenFacet
{
    internal OpenFacet(SimplexTable table, int missingSide)
    {
        Table = table;
        MissingSide = missingSide;
    }

    /// <summary>Its vertices in increasing order.</summary>
    public ImmutableArray<int> Vertices => Table.FacetVertices(MissingSide);

    internal SimplexTable Table { get; }

    internal int MissingSide { get; }

    /// <summary>The vertices, such as <c>{0,1,2}</c>.</summary>
    public override string ToString() => $"{{{string.Join(',', Vertices)}}}";
}
