namespace SymLex.Testing;

/// <summary>
/// Thrown when a law fails, or had nothing to test. Every test framework reports an exception as a failure, with its message.
/// </summary>
/// <remarks>If the code under test threw, that exception is the inner one.</remarks>
public sealed class LawViolationException : Exception
{
    internal LawViolationException(string message, object? counterexample, int seed, Exception? cause)
        : base($"{message}\nRepeat with seed: {seed}", cause)
    {
        Counterexample = counterexample;
        Seed = seed;
    }

    /// <summary>The smallest failing input that shrinking reached; null if no input tested anything.</summary>
    public object? Counterexample { get; }

    /// <summary>The seed with which <see cref="Laws"/> repeats the run.</summary>
    public int Seed { get; }
}
