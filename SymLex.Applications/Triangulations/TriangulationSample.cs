using System.Collections;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Independent, exactly uniform triangulations, drawn as they are enumerated. <see cref="Triangulations.Sample"/> makes one.</summary>
/// <remarks>Every enumeration gives the same ones. The properties speak of the latest, so one thread at a time may use it.</remarks>
public sealed class TriangulationSample : IEnumerable<Triangulation>
{
    private readonly Func<FrontierSampler> _createSampler;
    private readonly long _count;

    internal TriangulationSample(Func<FrontierSampler> createSampler, long count) => (_createSampler, _count) = (createSampler, count);

    /// <summary>The number of triangulations that are drawn from: all that meet the restrictions on simplices. Known from the first one on.</summary>
    public BigInteger Population { get; private set; }

    /// <summary>The number that were drawn so far, those that a condition on whole triangulations rejected included.</summary>
    public long Drawn { get; private set; }

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">No triangulation meets the conditions.</exception>
    public IEnumerator<Triangulation> GetEnumerator()
    {
        using var sampler = _createSampler();
        (Population, Drawn) = (sampler.Population, 0);
        for (long accepted = 0; accepted < _count;)
        {
            foreach (var triangulation in sampler.Draw(Drawn, wanted: _count - accepted))
            {
                Drawn++;
                if (triangulation is not null)
                {
                    yield return triangulation;
                    if (++accepted == _count)
                    {
                        yield break;
                    }
                }
            }

            // By then each triangulation has been drawn, but with a chance of e to the -100.
            if (accepted == 0 && Drawn >= 100 * Population)
            {
                throw Refusal.Because("No triangulation meets the conditions, so there is none to draw.");
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
