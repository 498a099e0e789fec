namespace SymLex.Cli;

/// <summary>Nobody reads standard output any more, so the run ends quietly.</summary>
internal sealed class OutputClosedException() : Exception("Standard output is closed.");
