using System.Numerics;

namespace SymLex;

/// <summary>A class of results as a visitor sees it, without any allocation. It is valid only during the call.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
public readonly ref struct ResultView<T>
{
    private readonly ReadOnlySpan<int> _subset;
    private readonly SearchPlan<T> _plan;

    internal ResultView(ReadOnlySpan<int> subset, BigInteger orbitSize, SearchPlan<T> plan)
    {
        _subset = subset;
        _plan = plan;
        OrbitSize = orbitSize;
    }

    /// <summary>
    /// The representative as plain numbers: the elements of a subset or clique, the support of a circuit, the
    /// points on a cocircuit's hyperplane, or the labels of a triangulation's simplices, one after another.
    /// </summary>
    public ReadOnlySpan<int> Labels => _plan.Labels is { } labels ? labels(_subset) : _subset;

    /// <summary>The number of results in the class.</summary>
    public BigInteger OrbitSize { get; }

    /// <summary>Builds the representative as an object that may be kept.</summary>
    public T ToResult() => _plan.Decode(_subset);

    /// <summary>Builds the class as an object that may be kept, and that can find its stabiliser.</summary>
    public Orbit<T> ToOrbit() => _plan.ToOrbit(_subset, OrbitSize);
}
