using System.Collections;
using System.Numerics;

namespace SymLex;

/// <summary>
/// Independent, exactly uniform results, drawn as they are enumerated. <see cref="Search{T}.Sample"/> and
/// <see cref="Search{T}.SampleClasses"/> make one.
/// </summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <remarks>Every enumeration gives the same ones. The properties speak of the latest, so one thread at a time may use it.</remarks>
public sealed class ResultSample<T> : IEnumerable<T>
{
    // After this many draws for each member of the population, the chance that some member was never drawn is negligible.
    private const int DrawsToSeeAll = 100;

    // After this many draws without a result, the user is told.
    private const int DrawsBeforeWarning = 100_000;

    private readonly Func<Sampler<T>> _createSampler;
    private readonly long _count;
    private readonly long _seed;
    private readonly SearchOptions _options;
    private readonly CancellationToken _cancellationToken;

    internal ResultSample(Func<Sampler<T>> createSampler, long count, long seed, SearchOptions options, CancellationToken cancellationToken)
    {
        _createSampler = createSampler;
        _count = count;
        _seed = seed;
        _options = options;
        _cancellationToken = cancellationToken;
    }

    /// <summary>
    /// The number of results, or of classes, that are drawn from. It includes any that are then
    /// rejected, and is known from the first draw on.
    /// </summary>
    public BigInteger Population { get; private set; }

    /// <summary>The number that were drawn so far, the rejected ones included.</summary>
    public long Drawn { get; private set; }

    /// <summary>How the population was found, as in <see cref="SearchSummary.Method"/>. It is known from the first draw on.</summary>
    public string Method { get; private set; } = "none";

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">There is no result.</exception>
    public IEnumerator<T> GetEnumerator()
    {
        using var sampler = InScope(_createSampler);
        Population = sampler.Urn.Population;
        Method = sampler.Urn.Method;
        Drawn = 0;
        _options.Phase?.Report("sampling");
        long accepted = 0;
        while (accepted < _count)
        {
            var draws = InScope(() => sampler.Draw(_seed, Drawn, wanted: _count - accepted));
            foreach (var (isResult, value) in draws)
            {
                Drawn++;
                if (isResult)
                {
                    accepted++;
                    yield return value;
                }

                if (accepted == _count)
                {
                    yield break;
                }

                if (accepted == 0 && Drawn == DrawsBeforeWarning)
                {
                    _options.Warnings?.Report(FormattableString.Invariant(
                        $"The conditions have rejected the first {Drawn:N0} draws, so the sample may never end."));
                }
            }

            if (accepted == 0 && Drawn >= DrawsToSeeAll * Population)
            {
                throw Refusal.Because("No result meets the conditions, so there is none to draw.");
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // A scope must not stay open while the reader runs.
    private TResult InScope<TResult>(Func<TResult> work)
    {
        using var scope = new CancellationScope(_cancellationToken);
        return work();
    }
}
