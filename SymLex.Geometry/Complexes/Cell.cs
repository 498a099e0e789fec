using System.Numerics;

namespace SymLex.Geometry;

/// <summary>A simplex of full dimension, with what its <see cref="CellTable"/> has learnt about it so far.</summary>
internal sealed class Cell(int id, int[] labels, int[] facets, BigInteger determinant, int pointCount)
{
    /// <summary>The cell's number in its table.</summary>
    public int Id { get; } = id;

    public int[] Labels { get; } = labels;

    /// <summary>The number of the facet opposite each vertex.</summary>
    public int[] Facets { get; } = facets;

    /// <summary>The normalised volume with the sign of the orientation; in a chirotope, just the sign.</summary>
    public BigInteger Determinant { get; } = determinant;

    public int Orientation => Determinant.Sign;

    public BigInteger Volume => BigInteger.Abs(Determinant);

    /// <summary>For each other point, the circuit that it closes with the cell.</summary>
    public Circuit?[] Circuits { get; } = new Circuit?[pointCount];

    /// <summary>For each other point, the cells that arise when it replaces a negative element of that circuit.</summary>
    public Cell[]?[]? Exchanges { get; set; }

    /// <summary>The other points that lie in the cell or on its boundary.</summary>
    public int[]? CoveredPoints { get; set; }
}
