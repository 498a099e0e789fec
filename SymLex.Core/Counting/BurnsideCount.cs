using System.Numerics;

namespace SymLex;

/// <summary>Counts classes as the mean number of results that a symmetry fixes. After a cancellation it goes on where it was.</summary>
/// <param name="run">Counts the fixed results.</param>
/// <param name="keepsStates">True if the memo is still needed afterwards, as it is for samples.</param>
internal sealed class BurnsideCount(CountRun run, bool keepsStates = false)
{
    // The conjugacy classes that are counted together. Each holds tables of its own, and a group can have thousands.
    private const int ClassesAtOnce = 128;

    // For each conjugacy class that is done: the key of its value among the roots, and its size.
    private readonly List<(Fingerprint Salt, BigInteger Size)> _counted = [];
    private IReadOnlyList<ConjugacyClass>? _classes;

    // The sum of the fixed results over the symmetries of those classes.
    private BigInteger _sumSoFar;
    private (FixedResults Results, BigInteger Size)[] _underWay = [];

    /// <summary>Whether the conjugacy classes are known.</summary>
    public bool HasClasses => _classes is not null;

    /// <summary>There are at least this many classes: the terms of the mean that are known add up to no less.</summary>
    public double LeastClasses => Math.Max(run.LeastClasses, Math.Exp(BigInteger.Log(_sumSoFar) - BigInteger.Log(run.Plan.Group.Order)));

    /// <summary>The share of the conjugacy classes whose fixed results are counted.</summary>
    public double ShareOfClassesDone => (double)_counted.Count / (_classes?.Count ?? 1);

    /// <exception cref="MemoryBudgetException">There are too many conjugacy classes.</exception>
    public void FindClasses() => _classes ??= run.Plan.Group.ClassList;

    /// <summary>Counts to the end, and keeps the checkpoint.</summary>
    /// <exception cref="SearchCanceledException">The scope was cancelled.</exception>
    public SearchSummary Finish()
    {
        try
        {
            run.Plan.SpotCheck?.Invoke();
            run.BeginSaving();
            Advance();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            run.Save();
            throw new SearchCanceledException(run.Summarize(), CancellationScope.Token);
        }

        var summary = Summarize();
        run.Save(isFinished: true);
        return summary;
    }

    /// <summary>Counts the results that each class of symmetries fixes.</summary>
    public void Advance()
    {
        run.Evaluate(run.All);
        bool hasResults = run.State.RootOf(run.All).ContainsAnyExcept(0UL);
        if (!hasResults)
        {
            return;
        }

        FindClasses();
        var classes = _classes!;
        while (_counted.Count < classes.Count)
        {
            if (_underWay.Length == 0)
            {
                StartClasses(classes);
            }

            run.Evaluate([.. _underWay.Select(static term => term.Results).Where(static results => !results.AreAll)]);
            foreach (var (results, classSize) in _underWay)
            {
                _counted.Add((results.Salt, classSize));
                var fixedBySize = run.State.Memo.Shape.Read(run.State.RootOf(results)!);
                _sumSoFar += classSize * Sum(fixedBySize.Values);
            }

            _underWay = [];
        }
    }

    public FixedResults FixedBy(Permutation symmetry) =>
        symmetry.IsIdentity || run.Plan.FixesAll?.Invoke(symmetry) == true ? run.All : new(run.Plan, symmetry, run.State.Keys);

    /// <summary>For each conjugacy class, its size and the number of results that a member fixes. The count must follow no sizes.</summary>
    public IEnumerable<(BigInteger Size, BigInteger Fixed)> Terms() =>
        _counted.Select(term => (term.Size, ValueShape.ReadCount(run.State.Roots[term.Salt])));

    /// <summary>The counts, once <see cref="Advance"/> has returned.</summary>
    public SearchSummary Summarize()
    {
        // Values are read only now, since a later count may have widened them all.
        var shape = run.State.Memo.Shape;
        Dictionary<int, BigInteger> sums = [];
        foreach (var (salt, classSize) in _counted)
        {
            foreach (var (size, count) in shape.Read(run.State.Roots[salt]))
            {
                sums[size] = sums.GetValueOrDefault(size) + (classSize * count);
            }
        }

        var totals = shape.Read(run.State.RootOf(run.All)!);
        SizeCount[] counts = [.. sums.Keys.Order().Select(size => new SizeCount(size, Mean(sums[size]), totals.GetValueOrDefault(size)))];
        return run.Summarize() with
        {
            Classes = Sum(counts.Select(static count => count.Classes)),
            Total = Sum(counts.Select(static count => count.Total)),
            BySize = shape.HasSizes ? counts : null,
        };
    }

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Zero, BigInteger.Add);

    private void StartClasses(IReadOnlyList<ConjugacyClass> classes)
    {
        if (!keepsStates && classes.Count > 1)
        {
            run.ForgetStates();
        }

        int count = Math.Min(ClassesAtOnce, classes.Count - _counted.Count);
        var next = Enumerable.Range(_counted.Count, count).Select(index => classes[index]);
        _underWay = [.. next.Select(conjugates => (FixedBy(conjugates.Representative), conjugates.Size))];
    }

    private BigInteger Mean(BigInteger sum)
    {
        var order = run.Plan.Group.Order;
        var (mean, remainder) = BigInteger.DivRem(sum, order);
        if (remainder.IsZero)
        {
            return mean;
        }

        throw new InvalidOperationException(
            FormattableString.Invariant($"The results that the symmetries fix add up to {sum}, ")
            + FormattableString.Invariant($"which the group's order {order} does not divide. ")
            + "Either the group does not map results to results, or a state leaves out something that decides its completions.");
    }
}
