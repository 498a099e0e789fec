namespace SymLex.Geometry;

/// <summary>A signed minimal dependency, held once by its <see cref="CellTable"/>. The opposite one is another object.</summary>
internal sealed class Circuit(int id, int[] positive, int[] negative, Inequality? inequality)
{
    /// <summary>The circuit's number in its table.</summary>
    public int Id { get; } = id;

    public int[] Positive { get; } = positive;

    public int[] Negative { get; } = negative;

    /// <summary>The dependency itself, which a chirotope does not have.</summary>
    public Inequality Inequality => inequality ?? throw new InvalidOperationException("A chirotope has no coefficients.");

    public SignedSet ToSignedSet() => new(Positive, Negative);
}
