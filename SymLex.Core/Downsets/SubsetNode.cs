using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>A set whose pairs go together, as a pruner of a <see cref="SubsetDownset"/> sees it.</summary>
public struct SubsetNode : INodeData
{
    private readonly int _elementCount;

    internal SubsetNode(SubsetTable table, Judge? judge)
    {
        int scratchCount = table.Rows is null ? 0 : table.ElementCount;
        _elementCount = table.ElementCount;
        Table = table;
        Judge = judge;
        Common = table.Rows is null ? table.Everything : Bits.Create(table.Rows.Length);
        Candidates = Bits.Create(scratchCount);
        Colorable = Bits.Create(scratchCount);
    }

    /// <summary>The size of the set that it stands for.</summary>
    public int Size { get; internal set; }

    internal SubsetTable Table { get; }

    /// <summary>Null unless the downset holds rules that its table cannot.</summary>
    internal Judge? Judge { get; }

    /// <summary>The rows that go with every member, also those too small to be added any more.</summary>
    internal ulong[] Common { get; }

    /// <summary>Scratch space for the pruner.</summary>
    internal ulong[] Candidates { get; }

    /// <inheritdoc cref="Candidates"/>
    internal ulong[] Colorable { get; }

    /// <summary>The least element from this one on that goes with the whole set, or -1.</summary>
    /// <param name="from">At least 0. If the search has no rule on pairs, every element is a candidate, also a member.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from)
    {
        int next = Bits.Next(Common, from);
        return next < _elementCount ? next : -1;
    }
}
