using System.Diagnostics;

namespace SymLex;

/// <summary>Lets the search and the frontier method take turns, since merging may gain any factor or none. Both keep their work.</summary>
/// <remarks>
/// The count gets a fixed share of the time that the whole search is known to take. That time is at least what the search has had,
/// and at least what it needs to visit the classes that the count has already accounted for. A cautious forecast may raise it further.
/// So a search that wins loses little, and a count that wins soon runs alone. The checkpoint is the search's until then.
/// </remarks>
/// <param name="search">Has not begun. It is disposed if the count takes over.</param>
/// <param name="createPlan">Builds the count's problem.</param>
/// <param name="options">How to run.</param>
internal sealed class MethodRace(SearchRun search, Func<CountPlan> createPlan, SearchOptions options) : IDisposable
{
    // The count's share of the search's time, which is about what a search that wins loses.
    private const double CountShare = 0.2;

    // Its share once it is through with all results and with some symmetries, since it will merge as well for the others.
    private const double ShareOfProvenCount = 2;

    // The count gets another stretch only if it has earned more than one part in so many of the time that it has had.
    private const int CountTimePerLeastStretch = 4;

    // The count takes over once the search would need this many times as long as both have had.
    private const double LeadToTakeOver = 100;

    // A count that shows no promise after this many states is dropped, to free its memory.
    private const long StatesOnProbation = 8_000_000;

    // Such a count is kept if the search is likely to need more than this many times as long as the count has had.
    private const double PatienceWithSearch = 1000;

    // A forecast of the search takes this share of the search's time, up to LongestForecast.
    private const double ForecastShare = 0.03;

    // A forecast is given up once it has taken this many times as long as it was meant to.
    private const int PatienceWithForecast = 3;

    // Only this share of a forecast time is believed, since probes may see far more than the search will.
    private const double TrustInForecast = 0.1;

    // Nor is it believed beyond this many times as long as the search has had.
    private const double MostTrustedMultiple = 25;

    // Small problems end in the search's first turn, before any code of the count is compiled.
    private static readonly TimeSpan FirstSearchTurn = TimeSpan.FromMilliseconds(20);

    // Most other problems whose states merge well end in the count's first turn.
    private static readonly TimeSpan FirstCountTurn = TimeSpan.FromMilliseconds(50);

    // The search starts slowly, so its pace is not judged until it has had this long.
    private static readonly TimeSpan SlowStart = TimeSpan.FromMilliseconds(200);

    // The most that one forecast is meant to take, since both methods wait meanwhile.
    private static readonly TimeSpan LongestForecast = TimeSpan.FromSeconds(1);

    private TimeSpan _searchTime;
    private TimeSpan _countTime;

    // The likely time of the whole search; 0 until there is a forecast.
    private double _forecastSeconds;
    private CountRun? _run;
    private BurnsideCount? _count;
    private bool _isCountDropped;

    private double SearchSecondsSoFar => (search.EarlierTime + _searchTime).TotalSeconds;

    /// <summary>The seconds that the whole search takes at least, at its pace so far.</summary>
    private double LeastSearchSeconds
    {
        get
        {
            double secondsPerClass = SearchSecondsSoFar / (search.Work + 1);
            return Math.Max(_searchTime.TotalSeconds, (_count?.LeastClasses ?? 0) * secondsPerClass);
        }
    }

    /// <summary>The time that the count has earned and not yet had.</summary>
    private TimeSpan CountAllowance
    {
        get
        {
            double believed = Math.Min(TrustInForecast * _forecastSeconds, MostTrustedMultiple * _searchTime.TotalSeconds);
            double share = _count?.ShareOfClassesDone > 0 ? ShareOfProvenCount : CountShare;
            double earned = FirstCountTurn.TotalSeconds + (share * Math.Max(LeastSearchSeconds, believed));
            return SearchEstimate.Duration(earned) - _countTime;
        }
    }

    private bool IsPastProbation => _run is not null && (_run.State.Nodes >= StatesOnProbation || _run.HasOverflowed);

    // Without the conjugacy classes the count cannot finish, however many results it knows of.
    private bool IsCountFarAhead =>
        LeastSearchSeconds > LeadToTakeOver * (SearchSecondsSoFar + _countTime.TotalSeconds) && _count?.HasClasses == true;

    public SearchSummary Run()
    {
        SearchFor(FirstSearchTurn);
        while (!search.IsComplete)
        {
            if (TryCountInTurn())
            {
                return LetCountTakeOver();
            }

            // Each turn of the search adds about half to its time so far.
            search.Resume();
            SearchFor(_isCountDropped ? TimeSpan.MaxValue : FirstSearchTurn + (_searchTime / 2));
        }

        return search.Summarize();
    }

    public void Dispose() => _run?.Dispose();

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private void SearchFor(TimeSpan time)
    {
        // The clock starts at the first look at it, which comes after the spot check.
        long? started = null;
        search.WantsHold = () =>
        {
            started ??= Stopwatch.GetTimestamp();
            return Stopwatch.GetElapsedTime(started.Value) >= time;
        };
        search.RunUntilHeld();
        if (started is not null)
        {
            _searchTime += Stopwatch.GetElapsedTime(started.Value);
        }
    }

    /// <returns>Whether the count has finished, or is far ahead.</returns>
    private bool TryCountInTurn()
    {
        try
        {
            Forecast();

            // What it finds in one stretch may earn it another. Each is at most as long as all before, so that a lead soon shows.
            while (!_isCountDropped && CountAllowance > _countTime / CountTimePerLeastStretch)
            {
                bool isFinished = CountFor(Shorter(CountAllowance, FirstCountTurn + _countTime));
                if (isFinished || IsCountFarAhead)
                {
                    return true;
                }

                DropCountIfFutile();
            }
        }
        catch (MemoryBudgetException)
        {
            DropCount();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            // The search now sees the stop too, saves its checkpoint, and throws with its counts.
            DropCount();
        }

        return false;
    }

    private void Forecast()
    {
        // Probes do not look ahead, so they may see far more than the search will. They are asked once the count has results, or is large.
        bool isOfUse = _count?.LeastClasses > 0 || IsPastProbation;
        if (_searchTime < SlowStart || !isOfUse)
        {
            return;
        }

        var effort = Shorter(_searchTime * ForecastShare, LongestForecast);
        double secondsPerNode = SearchSecondsSoFar / (search.Counters.Nodes + 1);
        Turn.TryRun(PatienceWithForecast * effort, () => _forecastSeconds = search.ForecastNodes(effort) * secondsPerNode);
    }

    /// <returns>Whether the count has finished.</returns>
    private bool CountFor(TimeSpan time)
    {
        long started = Stopwatch.GetTimestamp();
        bool isFinished = Turn.TryRun(time, () =>
        {
            _run ??= new CountRun(createPlan(), ValueShape.For(options), OptionsInTurns());
            _count ??= new BurnsideCount(_run);
            _count.Advance();
        });

        // A count that is ahead of the search needs the conjugacy classes before it can take over.
        if (!isFinished && _run?.LeastClasses > search.Work && !_count!.HasClasses)
        {
            Turn.TryRun(time, _count.FindClasses);
        }

        _countTime += Stopwatch.GetElapsedTime(started);
        return isFinished;
    }

    /// <summary>The search keeps half of the memory, and is the one that reports.</summary>
    private SearchOptions OptionsInTurns() => options with
    {
        MemoryBudget = (options.MemoryBudget / 2) + 1,
        Phase = null,
        Warnings = null,
        Progress = options.Progress is { } progress ? new SearchCounters(search, progress) : null,
    };

    private void DropCountIfFutile()
    {
        bool showsPromise = LeastSearchSeconds > _searchTime.TotalSeconds + _countTime.TotalSeconds;
        if (_run is null || showsPromise || _searchTime < SlowStart || !IsPastProbation)
        {
            return;
        }

        if (_forecastSeconds == 0)
        {
            Forecast();
        }

        if (_forecastSeconds > 0 && _forecastSeconds < PatienceWithSearch * _countTime.TotalSeconds)
        {
            DropCount();
        }
        else if (_run.HasOverflowed)
        {
            options.Warnings?.Report(
                "Merging equal states has not helped: "
                + FormattableString.Invariant($"the memo has room for {_run.State.Memo.Capacity:N0}, and far more were met. ")
                + "The search goes on alone, and may take very long. More memory may help.");
            DropCount();
        }
    }

    private void DropCount()
    {
        _run?.Dispose();
        _run = null;
        _count = null;
        _isCountDropped = true;
    }

    private SearchSummary LetCountTakeOver()
    {
        var found = search.Summarize();
        search.SpotCheckResults();
        search.Dispose();
        _run!.State.EarlierTime = found.Elapsed - _run.Elapsed;
        using var file = _run.Plan.OpenCheckpoint(options);
        try
        {
            _run.Adopt(options, file);
            return _count!.Finish() with { Warnings = found.Warnings };
        }
        catch (SearchCanceledException stop)
        {
            // The count knows no class until it ends, so the search's are the best lower bound.
            var summary = stop.Summary with { Classes = found.Classes, Total = found.Total, BySize = found.BySize };
            throw new SearchCanceledException(summary, stop.CancellationToken);
        }
    }

    /// <summary>Reports the search's counters whenever the count would report its own.</summary>
    private sealed class SearchCounters(SearchRun search, IProgress<SearchProgress> progress) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => progress.Report(search.Counters);
    }
}
