namespace SymLex.Testing;

/// <summary>Thrown when a law fails. Every test framework reports an exception as a failure, with its message.</summary>
/// <remarks>If the code under test threw, that exception is the inner one.</remarks>
public sealed class LawViolationException : Exception
{
    internal LawViolationException(string law, string violation, object? counterexample, string description, int seed, Exception? cause)
        : base($"{law} fails: {violation}\nSmallest counterexample: {description}\nRepeat with seed: {seed}", cause)
    {
        Counterexample = counterexample;
        Seed = seed;
    }

    /// <summary>The smallest failing input that shrinking reached.</summary>
    public object? Counterexample { get; }

    /// <summary>The seed with which <see cref="Laws.For"/> repeats the run.</summary>
    public int Seed { get; }
}
