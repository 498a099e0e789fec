using System.Collections;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>
/// Independent, exactly uniform triangulations, drawn as they are enumerated. <see cref="Triangulations.Sample"/> makes one.
/// </summary>
/// <remarks>
/// Every enumeration gives the same ones. The properties describe the latest enumeration, so only one thread at a time may use it.
/// </remarks>
public sealed class TriangulationSample : IEnumerable<Triangulation>
{
    private readonly ResultSample<Triangulation> _draws;

    internal TriangulationSample(ResultSample<Triangulation> draws) => _draws = draws;

    /// <summary>The number of triangulations that are drawn from: all that meet the restrictions on simplices.</summary>
    /// <remarks>It is known once the first has been drawn.</remarks>
    public BigInteger Population => _draws.Population;

    /// <summary>The number that were drawn so far, those that a condition on whole triangulations rejected included.</summary>
    public long Drawn => _draws.Drawn;

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">No triangulation meets the conditions.</exception>
    public IEnumerator<Triangulation> GetEnumerator() => _draws.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
