using FsCheck;

namespace SymLex.Testing;

/// <summary>The entry point for testing a downset, pruner or checker on random inputs, under any test framework or none.</summary>
public static class Laws
{
    /// <summary>The laws, to be tried on inputs from a generator such as those of <see cref="Arbitraries"/>.</summary>
    /// <typeparam name="TInput">What a strategy is built from, such as a graph. Failures show its <see cref="object.ToString"/>.</typeparam>
    /// <param name="inputs">Makes and shrinks inputs. Keep them small, since the laws use brute force.</param>
    /// <param name="seed">Fixes the inputs; by default they differ from run to run.</param>
    /// <param name="trials">The number of inputs for each law.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number of trials is not positive.</exception>
    public static Laws<TInput> For<TInput>(Arbitrary<TInput> inputs, int? seed = null, int trials = 200)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        return new Laws<TInput>(new Falsifier<TInput>(inputs, seed ?? Random.Shared.Next(), trials));
    }
}
