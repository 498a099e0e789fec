using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>
/// The exchange of one of the two triangulations of a circuit for the other, joined with their common link.
/// It may add or remove a vertex, and the circuit may have any dimension. Immutable.
/// </summary>
public sealed class Flip
{
    internal Flip(SignedSet circuit, Triangulation removed, Triangulation added)
    {
        Circuit = circuit;
        Removed = removed;
        Added = added;
    }

    /// <summary>The circuit. Its negative part is a face before the flip, and its positive part is one after it.</summary>
    public SignedSet Circuit { get; }

    /// <summary>The simplices that leave: all that contain the negative part.</summary>
    public Triangulation Removed { get; }

    /// <summary>The simplices that take their place.</summary>
    public Triangulation Added { get; }

    /// <summary>The flip that undoes this one.</summary>
    public Flip Inverse() => new(Circuit.Opposite(), Added, Removed);

    /// <summary>The triangulation after the flip.</summary>
    /// <exception cref="ArgumentException">The triangulation lacks a simplex that the flip removes.</exception>
    public Triangulation ApplyTo(Triangulation triangulation)
    {
        ArgumentNullException.ThrowIfNull(triangulation);
        List<int> labels = [.. Added.Labels];
        int removed = 0;
        for (int i = 0; i < triangulation.Count; i++)
        {
            if (removed < Removed.Count && triangulation[i].SequenceEqual(Removed[removed]))
            {
                removed++;
            }
            else
            {
                labels.AddRange(triangulation[i]);
            }
        }

        if (removed < Removed.Count)
        {
            throw new ArgumentException(
                $"The flip removes {Triangulation.Format(Removed[removed])}, which is not in the triangulation.", nameof(triangulation));
        }

        return new Triangulation(Added.SimplexSize, CollectionsMarshal.AsSpan(labels));
    }

    /// <summary>What the flip adds to the <see cref="TriangulationChecks.GkzVector"/>.</summary>
    /// <exception cref="ArgumentException">The flip's simplices are not those of this configuration.</exception>
    public ImmutableArray<BigInteger> GkzChange(PointConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        var change = new BigInteger[configuration.Count];
        TriangulationChecks.AddVolumes(change, Added, configuration, sign: 1);
        TriangulationChecks.AddVolumes(change, Removed, configuration, sign: -1);
        return ImmutableCollectionsMarshal.AsImmutableArray(change);
    }

    /// <summary>The circuit, such as <c>[{0,3},{1,2}]</c>.</summary>
    public override string ToString() => Circuit.ToString();
}
