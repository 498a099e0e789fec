using System.Numerics;

namespace SymLex;

/// <summary>The classes that a search has listed. A result is the image of a representative under a random symmetry.</summary>
internal sealed class ListedUrn : Urn
{
    // The array, its place in the lists, and the end of its tickets.
    private const int BytesPerClass = 100;

    private readonly RuledSearch _search;
    private readonly bool _isOfClasses;
    private readonly List<int[]> _representatives = [];
    private readonly List<BigInteger> _ends = [];

    private ListedUrn(RuledSearch search, bool isOfClasses, List<(int[] Subset, BigInteger Size)> classes)
    {
        _search = search;
        _isOfClasses = isOfClasses;
        classes.Sort(static (left, right) => left.Subset.AsSpan().SequenceCompareTo(right.Subset));
        foreach (var (subset, size) in classes)
        {
            _representatives.Add(subset);
            _ends.Add(_ends.LastOrDefault() + (isOfClasses ? 1 : size));
        }
    }

    public override BigInteger Population => _ends.LastOrDefault();

    public override BigInteger TicketCount => _isOfClasses ? Population : Population * _search.Group.Order;

    public override string Method => SearchRun.MethodName;

    /// <summary>Lists the classes; null if that takes more work than allowed.</summary>
    /// <param name="plan">The search.</param>
    /// <param name="isOfClasses">Whether each class has one ticket.</param>
    /// <param name="options">How to run.</param>
    /// <param name="mostWork">The most nodes and classes together.</param>
    /// <exception cref="MemoryBudgetException">The classes do not fit.</exception>
    public static ListedUrn? Of<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options, long mostWork)
    {
        if (plan.Invariance == Invariance.Absent && !plan.Search.Group.Order.IsOne)
        {
            throw Refusal.Because("The group does not keep the condition, so its classes cannot be drawn from. Use the trivial group.");
        }

        using var run = SearchRun.Start(() => plan.CreateJob(options, isListing: true), CancellationScope.Token);
        run.WantsHold = () => run.Work > mostWork;
        List<(int[], BigInteger)> classes = [];
        long bytes = 0;
        while (run.MoveNext() && classes.Count <= mostWork)
        {
            classes.Add((run.Current.ToArray(), run.CurrentOrbitSize));
            bytes += BytesPerClass + (sizeof(int) * run.Current.Length);
            MemoryBudget.ThrowIfExceeded("The list of classes to draw from, which is still growing,", bytes, options.MemoryBudget);
        }

        return run.IsComplete && run.Work <= mostWork ? new(plan.Search, isOfClasses, classes) : null;
    }

    public override Func<BigInteger, int[]> CreateDrawer()
    {
        if (_isOfClasses)
        {
            return ticket => _representatives[(int)ticket];
        }

        return ticket =>
        {
            var (result, symmetry) = BigInteger.DivRem(ticket, _search.Group.Order);
            return _search.ImageOf(_representatives[Locate(_ends, result).Run], _search.Group.Chain.ElementAt(symmetry));
        };
    }
}
