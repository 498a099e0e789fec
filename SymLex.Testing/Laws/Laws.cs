using FsCheck;
using FsCheck.Fluent;

namespace SymLex.Testing;

/// <summary>The entry point for testing a downset, pruner or checker on random inputs, under any test framework or none.</summary>
public static class Laws
{
    /// <summary>
    /// The laws, to be tried on inputs from a generator such as those of
    /// <see cref="Arbitraries"/>. They differ from run to run.
    /// </summary>
    /// <typeparam name="TInput">
    /// What a strategy is built from, such as a graph. Failures show its <see cref="object.ToString"/>.
    /// </typeparam>
    /// <param name="inputs">Makes and shrinks inputs. Each law tries up to 10,000 small ones, and fewer that are large.</param>
    public static Laws<TInput> For<TInput>(Arbitrary<TInput> inputs) => For(inputs, seed: null);

    /// <summary>The laws, to be tried on the inputs that a seed fixes.</summary>
    /// <typeparam name="TInput">What a strategy is built from.</typeparam>
    /// <param name="inputs">Makes and shrinks inputs. Each law tries up to 10,000 small ones, and fewer that are large.</param>
    /// <param name="seed">Fixes the inputs; with null they differ from run to run.</param>
    public static Laws<TInput> For<TInput>(Arbitrary<TInput> inputs, int? seed)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        return new Laws<TInput>(new Falsifier<TInput>(inputs, seed ?? Random.Shared.Next(), trials: null));
    }

    /// <summary>The laws, to be tried on a given number of inputs.</summary>
    /// <typeparam name="TInput">What a strategy is built from.</typeparam>
    /// <param name="inputs">Makes and shrinks inputs.</param>
    /// <param name="seed">Fixes the inputs; by default they differ from run to run.</param>
    /// <param name="trials">The number of inputs for each law.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number of trials is not positive.</exception>
    public static Laws<TInput> For<TInput>(Arbitrary<TInput> inputs, int? seed = null, int trials = 200)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        return new Laws<TInput>(new Falsifier<TInput>(inputs, seed ?? Random.Shared.Next(), trials));
    }

    /// <summary>
    /// The laws, to be tried on one input, such as the real instance. If it is large, they look at a sample of its subsets.
    /// </summary>
    /// <typeparam name="TInput">What a strategy is built from.</typeparam>
    /// <param name="input">The input.</param>
    /// <param name="seed">Fixes the sample; by default it differs from run to run.</param>
    public static Laws<TInput> ForInstance<TInput>(TInput input, int? seed = null) =>
        For(Gen.Constant(input).ToArbitrary(), seed, trials: 1);
}
