namespace SymLex.Cli;

/// <summary>What the <see cref="RunOptions"/> of a command line ask for.</summary>
internal sealed record RunSettings(
    SearchOptions Search, bool Lists, bool IsJson, string? OutputPath, TimeSpan? TimeLimit, bool WantsProgress)
{
    /// <summary>Whether the budget was given, and so is a promise about the whole process.</summary>
    public bool HasMemoryLimit { get; init; }

    public bool ListsToStandardOutput => Lists && OutputPath is null;

    /// <summary>Whether the results are drawn into a file.</summary>
    public bool Draws { get; init; }

    /// <summary>Whether the run leaves a file that a closed standard output must not cut short.</summary>
    /// <remarks>The checkpoint of a listing on standard output is not one: going on would skip lines for good.</remarks>
    public bool OutlivesStandardOutput => OutputPath is not null || Draws || (Search.Checkpoint is not null && !Lists);
}
