using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>An independent set: its tableau, and the later points that extend it or close a circuit with it.</summary>
internal readonly struct CircuitNode(Tableau tableau) : INodeData
{
    public Tableau Tableau => tableau;

    /// <summary>Points of both kinds. Any other point makes a dependent set that is not minimal.</summary>
    public ulong[] Candidates { get; } = Bits.Create(tableau.Count);

    public ulong[] Closing { get; } = Bits.Create(tableau.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextCandidate(int from) => Bits.Next(Candidates, from);

    /// <returns>Whether there is any candidate.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FindCandidates(int from)
    {
        tableau.Classify(from, Candidates, Closing);
        for (int word = 0; word < Candidates.Length; word++)
        {
            Candidates[word] |= Closing[word];
        }

        return NextCandidate(from) >= 0;
    }
}

/// <summary>The independent sets, whose co-minimal sets are the circuits.</summary>
/// <remarks>The parent's tableau already shows what a child is, so the child's own pivot waits until it is known to be lex-min.</remarks>
internal readonly struct CircuitDownset(int count, Func<Tableau> createTableau) : IDownset<CircuitNode>
{
    public int ElementCount => count;

    public CircuitNode CreateNode() => new(createTableau());

    public NodeKind Start(ref CircuitNode root) => root.FindCandidates(0) ? NodeKind.Branch : NodeKind.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in CircuitNode parent, ref CircuitNode node) =>
        Bits.Contains(parent.Closing, subset[^1]) ? NodeKind.Result : NodeKind.Branch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in CircuitNode parent, ref CircuitNode node, NodeKind kind)
    {
        if (kind == NodeKind.Result)
        {
            return kind;
        }

        node.Tableau.Choose(parent.Tableau, subset[^1]);
        return node.FindCandidates(subset[^1] + 1) ? kind : NodeKind.None;
    }
}
