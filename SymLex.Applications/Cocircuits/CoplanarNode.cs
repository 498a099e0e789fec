namespace SymLex.Applications;

/// <summary>A set of points that does not span, as a pruner of a <see cref="CoplanarDownset"/> sees it.</summary>
public struct CoplanarNode : INodeData
{
    internal CoplanarNode(Func<Tableau> createTableau)
    {
        Spare = createTableau();
        Span = Spare;
        Scratch = new(() => [createTableau(), createTableau()], LazyThreadSafetyMode.None);
        OutsideSpan = Bits.Create(Spare.Count);
    }

    /// <summary>The rank of the set.</summary>
    public readonly int Rank => Span.Depth;

    /// <summary>This frame's own tableau, used if its last point raised the rank.</summary>
    internal Tableau Spare { get; }

    /// <summary>The tableau of the span: the spare one, or the parent's.</summary>
    internal Tableau Span { get; set; }

    /// <summary>Two tableaux for the pruner.</summary>
    internal Lazy<Tableau[]> Scratch { get; }

    internal ulong[] OutsideSpan { get; }

    /// <inheritdoc/>
    public readonly int NextCandidate(int from) => from < Spare.Count ? from : -1;

    /// <summary>Whether a point lies in the span of the set.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such point.</exception>
    public readonly bool Spans(int point)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)point, (uint)Spare.Count, nameof(point));
        return !Bits.Contains(OutsideSpan, point);
    }
}
