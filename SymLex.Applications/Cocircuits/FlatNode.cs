using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A flat, as a pruner of a <see cref="FlatDownset"/> sees it. The subset that comes with it is its greedy basis.</summary>
public readonly struct FlatNode : IClosureNode
{
    internal FlatNode(Flat flat) => Flat = flat;

    /// <summary>The rank of the flat.</summary>
    public int Rank => Flat.Rank;

    ReadOnlySpan<int> IClosureNode.Gained
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Flat.Gained;
    }

    internal Flat Flat { get; }

    /// <inheritdoc/>
    /// <remarks>For the engine alone: the candidates are found only once the flat has passed the pruners and the checker.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextCandidate(int from) => Flat.NextLeader(from);

    /// <summary>Whether a point lies in the flat.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such point.</exception>
    public bool Spans(int point)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)point, (uint)Flat.PointCount, nameof(point));
        return Flat.Spans(point);
    }
}
