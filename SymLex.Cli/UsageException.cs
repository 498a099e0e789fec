namespace SymLex.Cli;

/// <summary>The command cannot be carried out as given. The message is for the user.</summary>
internal sealed class UsageException(string message) : Exception(message);
