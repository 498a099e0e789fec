namespace SymLex.Cli;

/// <summary>What the process returns. Scripts depend on these numbers.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int InternalError = 1;
    public const int BadInput = 2;
    public const int Stopped = 3;
}
