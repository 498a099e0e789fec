namespace SymLex.Geometry;

/// <summary>How a component of the flip graph is explored.</summary>
public sealed record ComponentOptions
{
    /// <summary>
    /// The symmetries up to which triangulations are told apart; by default the configuration's own.
    /// Where regularity matters, only the linear ones among them are used.
    /// </summary>
    public PermutationGroup? Symmetries { get; init; }

    /// <summary>Whether to pass only through regular triangulations. This needs coordinates and a regular seed.</summary>
    public bool RegularOnly { get; init; }

    /// <summary>
    /// Whether to leave out the flips that add or remove a vertex. From a full seed, only full triangulations are then reached.
    /// </summary>
    public bool KeepVertices { get; init; }

    /// <summary>The number of threads; by default one for each core.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(Threads));
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>The bytes that tables and stored triangulations may take.</summary>
    public long MemoryBudget
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(MemoryBudget));
            field = value;
        }
    } = SymLex.MemoryBudget.Default;

    /// <summary>Is told the counts so far whenever all classes at one distance from the seed have been visited.</summary>
    public IProgress<ComponentSummary>? Progress { get; init; }
}
