using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>An independent set of points, as a pruner of a <see cref="CircuitDownset"/> sees it.</summary>
/// <remarks>
/// The first question about a later point costs a pivot, which is otherwise put off until the set is known to be lex-min.
/// </remarks>
public struct CircuitNode : INodeData
{
    internal CircuitNode(Tableau tableau)
    {
        Tableau = tableau;
        Candidates = Bits.Create(tableau.Count);
        Closing = Bits.Create(tableau.Count);
    }

    /// <summary>The rank of the set, which is its number of points.</summary>
    public readonly int Rank => Parent is null ? 0 : Parent.Depth + 1;

    internal Tableau Tableau { get; }

    /// <summary>Null at the root.</summary>
    internal Tableau? Parent { get; set; }

    internal int LastPoint { get; set; } = -1;

    /// <summary>The later points that extend the set or close a circuit. Any other makes a dependent set that is not minimal.</summary>
    internal ulong[] Candidates { get; }

    /// <summary>The candidates that close a circuit.</summary>
    internal ulong[] Closing { get; }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from) => Bits.Next(Candidates, from);

    /// <summary>Whether a later point lies in the span of the set.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is no point, or not greater than all of the set.</exception>
    public readonly bool Spans(int point) => Pivoted(point).Spans(point);

    /// <summary>Whether a later point and the whole set form a circuit.</summary>
    /// <inheritdoc cref="Spans" path="/exception"/>
    public readonly bool IsClosedBy(int point) => Pivoted(point).Closes(point);

    /// <returns>Whether there is any candidate.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool FindCandidates(int from)
    {
        Tableau.Classify(from, Candidates, Closing);
        for (int word = 0; word < Candidates.Length; word++)
        {
            Candidates[word] |= Closing[word];
        }

        return NextCandidate(from) >= 0;
    }

    private readonly Tableau Pivoted(int point)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(point, LastPoint);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, Tableau.Count);
        if (Parent is not null)
        {
            Tableau.ChooseOnce(Parent, LastPoint);
        }

        return Tableau;
    }
}
