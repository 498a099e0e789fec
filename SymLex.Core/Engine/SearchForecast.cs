namespace SymLex;

/// <summary>The likely size of a search: what probes of its tree find, but no less than the tree without symmetry demands.</summary>
internal sealed class SearchForecast
{
    // Under a smaller group, the probes meet the lex-min sets often enough.
    private const int LeastLargeOrder = 1000;

    // Under a large group, the share of the effort that goes into the tree without symmetry.
    private const double PlainShare = 0.3;

    private readonly PlainSampler? _plain;
    private readonly double _groupOrder;

    /// <param name="job">The search.</param>
    /// <param name="countsResults">False to count only nodes, which spares the costly tests of results.</param>
    public SearchForecast(SearchJob job, bool countsResults)
    {
        _groupOrder = (double)job.Tree.Group.Order;
        Probes = new TreeSampler(job.CreateWalker(), countsResults);
        bool isLarge = _groupOrder >= LeastLargeOrder && double.IsFinite(_groupOrder);
        _plain = isLarge ? new PlainSampler(job.Tree.CreateWalkerWithoutSymmetry(prunes: true), countsResults) : null;
    }

    public TreeSampler Probes { get; }

    private bool UsesPlainTree => _plain is not null && !Probes.IsExact;

    /// <summary>Probes until its whole effort is about the given time.</summary>
    public void Refine(TimeSpan effort)
    {
        Probes.Refine(_plain is null ? effort : effort * (1 - PlainShare));
        if (UsesPlainTree)
        {
            _plain!.Refine(effort * PlainShare);
        }
    }

    /// <summary>Everything except the time.</summary>
    public SearchEstimate Estimate()
    {
        var probed = Probes.Estimate();
        if (!UsesPlainTree)
        {
            return probed;
        }

        // No class has more members than the group has elements.
        double leastClasses = _plain!.Total / _groupOrder;
        double nodes = Math.Max(probed.Nodes, _plain.Nodes / _groupOrder);
        if (leastClasses <= probed.Classes)
        {
            return probed with { Nodes = nodes };
        }

        return probed with
        {
            Classes = leastClasses,
            ClassesLow = leastClasses / TreeSampler.MostOverestimate,
            ClassesHigh = leastClasses * TreeSampler.MostUnderestimate,
            Total = _plain.Total,
            Nodes = Math.Max(nodes, leastClasses),
        };
    }
}
