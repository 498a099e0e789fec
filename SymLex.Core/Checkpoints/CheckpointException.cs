namespace SymLex;

/// <summary>Thrown when a checkpoint is in use, damaged, of another problem, or cannot be saved. The file is left as it was.</summary>
/// <param name="path">The checkpoint file.</param>
/// <param name="reason">What is wrong, as the rest of a sentence about the file.</param>
/// <param name="innerException">The underlying error, if any.</param>
public sealed class CheckpointException(string path, string reason, Exception? innerException = null)
    : IOException($"The checkpoint '{path}' {reason}", innerException)
{
    internal const string OfAnotherProblem =
        "belongs to another problem, or to other options. Repeat the original command, or choose another file.";

    /// <summary>The checkpoint file.</summary>
    public string Path { get; } = path;
}
