namespace SymLex.Applications;

/// <summary>The tableaux along a list of points, for reading the signs of results. Neighbouring results share most of them.</summary>
internal sealed class TableauStack(Func<Tableau> createTableau)
{
    private readonly List<Tableau> _tableaux = [createTableau()];
    private readonly List<int> _chosen = [];

    /// <summary>The tableau in which the points are chosen, except each that lies in the span of those before it.</summary>
    public Tableau Choose(ReadOnlySpan<int> points)
    {
        int depth = 0;
        foreach (int point in points)
        {
            if (depth < _chosen.Count && _chosen[depth] == point)
            {
                depth++;
            }
            else if (!_tableaux[depth].Spans(point))
            {
                if (depth + 1 == _tableaux.Count)
                {
                    _tableaux.Add(createTableau());
                }

                _chosen.RemoveRange(depth, _chosen.Count - depth);
                _chosen.Add(point);
                _tableaux[depth + 1].Choose(_tableaux[depth], point);
                depth++;
            }
        }

        return _tableaux[depth];
    }
}
