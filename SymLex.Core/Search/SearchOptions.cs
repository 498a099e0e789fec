namespace SymLex;

/// <summary>How a search is run. Only <see cref="Limit"/> and <see cref="Shard"/> affect which results it finds.</summary>
public sealed record SearchOptions
{
    /// <summary>The number of workers; by default, one for each core. With one, results come in lex order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1 to 16,384.</exception>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, 1 << 14, nameof(Threads));
            field = (int)Positive(value, nameof(Threads));
        }
    } = Environment.ProcessorCount;

    /// <summary>The test for being the least member of a class; by default, chosen from the size of the group.</summary>
    public LexMinMethod LexMin { get; init; }

    /// <summary>Ends the search after this many classes; by default, there is no limit. It cannot go with a checkpoint.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long? Limit { get; init => field = value is { } limit ? Positive(limit, nameof(Limit)) : null; }

    /// <summary>The bytes that tables and memos may take; by default, <see cref="SymLex.MemoryBudget.Default"/>.</summary>
    /// <remarks>What a configuration or graph computes once for all runs, such as its symmetries, is held to the default instead.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long MemoryBudget { get; init => field = Positive(value, nameof(MemoryBudget)); } = SymLex.MemoryBudget.Default;

    /// <summary>Told a few times a second how far the search has come, on the thread that started it.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>Where the search saves its state, and resumes from; by default, nowhere.</summary>
    public CheckpointOptions? Checkpoint { get; init; }

    /// <summary>The part of the search to do; by default, all of it.</summary>
    public Shard? Shard { get; init; }

    private static long Positive(long value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, name);
        return value;
    }
}
