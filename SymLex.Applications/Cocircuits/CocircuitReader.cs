using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Reads a hyperplane off any points that span it.</summary>
/// <param name="count">The number of points.</param>
/// <param name="createTableau">Makes a tableau for flats.</param>
/// <param name="takesSpans">Whether a subset stands for its span, or for itself.</param>
internal sealed class CocircuitReader(int count, Func<Tableau> createTableau, bool takesSpans) : SignedSetReader(count, createTableau)
{
    private readonly int[] _span = new int[count];

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset)
    {
        if (!takesSpans)
        {
            return subset;
        }

        var tableau = Tableaux.Choose(subset);
        int size = 0;
        for (int point = 0; point < tableau.Count; point++)
        {
            _span[size] = point;
            size += tableau.Spans(point) ? 1 : 0;
        }

        return _span.AsSpan(0, size);
    }

    // The one residual row that is left is the hyperplane's linear form.
    public override SignedSet Result(ReadOnlySpan<int> subset)
    {
        var tableau = Tableaux.Choose(subset);
        for (int point = 0; point < tableau.Count; point++)
        {
            Builder.Add(point, tableau.Sign(tableau.Rank - 1, point));
        }

        return Builder.Build();
    }

    protected override int[] EncodeSupport(int[] support)
    {
        int[] hyperplane = [.. Enumerable.Range(0, PointCount).Except(support)];
        if (!takesSpans)
        {
            return hyperplane;
        }

        List<int> basis = [];
        foreach (int point in hyperplane)
        {
            if (!Tableaux.Choose([.. basis]).Spans(point))
            {
                basis.Add(point);
            }
        }

        return [.. basis];
    }
}
