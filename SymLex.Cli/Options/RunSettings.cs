namespace SymLex.Cli;

/// <summary>What the <see cref="RunOptions"/> of a command line ask for.</summary>
internal sealed record RunSettings(SearchOptions Search, bool Lists, bool IsJson, string? OutputPath, TimeSpan? TimeLimit, bool WantsProgress)
{
    public bool ListsToStandardOutput => Lists && OutputPath is null;
}
