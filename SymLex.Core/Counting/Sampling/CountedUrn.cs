using System.Collections.Concurrent;
using System.Numerics;

namespace SymLex;

/// <summary>The results of a frontier count, which are found from their ranks.</summary>
/// <remarks>
/// For classes, a ticket is a pair of a symmetry and a result that it fixes. Each class is in as many pairs as the group has
/// elements (Dixon and Wilf). Conjugate symmetries fix the same classes, so one of them serves for all.
/// </remarks>
internal sealed class CountedUrn : Urn
{
    // The map of the states takes one part in so many of the budget, and the memo takes the rest.
    private const int BudgetPerMap = 4;

    // Nearly all draws come from a few symmetries, whose tables are kept.
    private const int MostKeptSymmetries = 128;

    private readonly CountRun _run;
    private readonly BurnsideCount _burnside;
    private readonly StateMap _map;

    // For each run of tickets: where it ends, its conjugacy class, and how many results a member of that fixes.
    private readonly List<BigInteger> _ends = [];
    private readonly List<(int Class, BigInteger Fixed)> _runs = [];
    private readonly ConcurrentDictionary<int, FixedResults> _fixedByClass = [];

    public CountedUrn(CountPlan plan, bool isOfClasses, SearchOptions options)
    {
        long mapBudget = options.MemoryBudget / BudgetPerMap;
        _map = new StateMap(mapBudget);
        _run = new CountRun(plan, ValueShape.Total, options with { MemoryBudget = options.MemoryBudget - mapBudget });
        _burnside = new BurnsideCount(_run, keepsStates: true);
        _fixedByClass[0] = _run.All;
        try
        {
            plan.SpotCheck?.Invoke();
            _run.FixRule();
            Population = isOfClasses ? CountClasses() : CountResults();
        }
        catch
        {
            _run.Dispose();
            throw;
        }
    }

    public override BigInteger Population { get; }

    public override BigInteger TicketCount => _ends.LastOrDefault();

    public override string Method => CountPlan.MethodName;

    public override Func<BigInteger, int[]> CreateDrawer()
    {
        var unranker = new Unranker(_run.State, _map);
        return ticket =>
        {
            var (run, place) = Locate(_ends, ticket);
            return unranker.Unrank(FixedByClass(_runs[run].Class), place % _runs[run].Fixed);
        };
    }

    public override void Dispose()
    {
        _run.Dispose();
        base.Dispose();
    }

    private BigInteger CountResults()
    {
        _run.Evaluate(_run.All);
        var total = ValueShape.ReadCount(_run.State.RootOf(_run.All));
        AddRun(conjugacyClass: 0, classSize: 1, total);
        return total;
    }

    private BigInteger CountClasses()
    {
        _burnside.Advance();
        foreach (var (conjugacyClass, term) in _burnside.Terms().Index())
        {
            AddRun(conjugacyClass, term.Size, term.Fixed);
        }

        return _burnside.Summarize().Classes;
    }

    private void AddRun(int conjugacyClass, BigInteger classSize, BigInteger fixedCount)
    {
        if (!fixedCount.IsZero)
        {
            _ends.Add(TicketCount + (classSize * fixedCount));
            _runs.Add((conjugacyClass, fixedCount));
        }
    }

    private FixedResults FixedByClass(int conjugacyClass)
    {
        if (_fixedByClass.TryGetValue(conjugacyClass, out var kept))
        {
            return kept;
        }

        var results = _burnside.FixedBy(_run.Plan.Group.ClassList[conjugacyClass].Representative);
        return _fixedByClass.Count < MostKeptSymmetries ? _fixedByClass.GetOrAdd(conjugacyClass, results) : results;
    }
}
