namespace SymLex;

/// <summary>A pruner's answer: keep all children of a subset, cut them all, or keep those up to some element.</summary>
/// <remarks>The default value is <see cref="Keep"/>.</remarks>
public readonly record struct Pruning
{
    // Stored as a distance from the top, so that the default value prunes nothing.
    private readonly int _distance;

    private Pruning(int lastChild) => _distance = unchecked(int.MaxValue - lastChild);

    /// <summary>Any child may lead to a result.</summary>
    public static Pruning Keep => default;

    /// <summary>No child leads to a result.</summary>
    public static Pruning Cut => new(-1);

    /// <summary>The greatest element that is still worth adding next; -1 if none is.</summary>
    public int LastChild => unchecked(int.MaxValue - _distance);

    /// <summary>No child after this element leads to a result. A negative element cuts them all.</summary>
    public static Pruning StopAfter(int element) => new(Math.Max(element, -1));
}
