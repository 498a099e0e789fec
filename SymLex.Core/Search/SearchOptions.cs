namespace SymLex;

/// <summary>How a search is run. Only <see cref="Limit"/> and <see cref="Shard"/> affect which results it finds.</summary>
public sealed record SearchOptions
{
    private const int MostThreads = 16_384;

    /// <summary>The number of workers; by default, one for each core. With one, results come in lex order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1 to 16,384.</exception>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, MostThreads, nameof(Threads));
            field = (int)Positive(value, nameof(Threads));
        }
    } = Environment.ProcessorCount;

    /// <summary>The test for being the least member of a class; by default, chosen from the size of the group.</summary>
    public LexMinMethod LexMin { get; init; }

    /// <summary>
    /// The method of a count, an estimate or a sample; by default, the library chooses. A listing always uses the search.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such method.</exception>
    public CountBy CountBy
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(CountBy), value, "There is no such method.");
    }

    /// <summary>Ends the search after this many classes; by default, there is no limit. It cannot go with a checkpoint.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long? Limit { get; init => field = value is { } limit ? Positive(limit, nameof(Limit)) : null; }

    /// <summary>The bytes that tables and memos may take; by default, <see cref="SymLex.MemoryBudget.Default"/>.</summary>
    /// <remarks>What a configuration or graph computes once for all runs, such as its symmetries, is held to the default instead.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long MemoryBudget { get; init => field = Positive(value, nameof(MemoryBudget)); } = SymLex.MemoryBudget.Default;

    /// <summary>Told a few times a second how far the search has come, on the thread that started it.</summary>
    /// <remarks>
    /// That thread also probes the tree for the estimate. So strategies and lambdas then run on
    /// one thread more than <see cref="Threads"/>.
    /// </remarks>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>
    /// Told what the run is about to do, such as "finding symmetries", on the thread that started it. The words may change.
    /// </summary>
    public IProgress<string>? Phase { get; init; }

    /// <summary>
    /// Told, in a sentence and on the thread that started the run, of what makes it slow, such as a memo that is far too small.
    /// </summary>
    /// <remarks>
    /// It is also told each of the <see cref="SearchSummary.Warnings"/> as soon as that is known,
    /// since a listing has no summary.
    /// </remarks>
    public IProgress<string>? Warnings { get; init; }

    /// <summary>
    /// Whether to test, on some sets, that the group keeps your rules and that <c>Where</c> is
    /// closed under removal; by default, true.
    /// </summary>
    /// <remarks>
    /// The test asks your rules about some thousands of sets, lex-min or not, for at most a fifth of a second before
    /// the search and a tenth after it. The lambdas of a built-in search are also asked about images now and then as it runs.
    /// Turn it off if they have side effects, or hold only for lex-min sets.
    /// </remarks>
    public bool SpotChecks { get; init; } = true;

    /// <summary>
    /// Whether to fill in <see cref="SearchSummary.BySize"/>; by default, false. A checkpoint
    /// resumes only with the same choice.
    /// </summary>
    public bool CountsBySize { get; init; }

    /// <summary>Where the search saves its state, and resumes from; by default, nowhere.</summary>
    public CheckpointOptions? Checkpoint { get; init; }

    /// <summary>The part of the search to do; by default, all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>If not null, asks for another checker than <see cref="LexMin"/> stands for.</summary>
    internal CheckerSwap? CheckerSwap { get; init; }

    private static long Positive(long value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, name);
        return value;
    }
}
