using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A clique, as a pruner of a <see cref="CliqueDownset"/> sees it.</summary>
public struct CliqueNode : INodeData
{
    private readonly int _elementCount;

    internal CliqueNode(CliqueTable table)
    {
        _elementCount = table.ElementCount;
        Table = table;
        Common = Bits.Create(table.Rows.Length);
        Candidates = Bits.Create(table.ElementCount);
        Colorable = Bits.Create(table.ElementCount);
    }

    /// <summary>The number of its vertices.</summary>
    public int VertexCount { get; internal set; }

    internal CliqueTable Table { get; }

    /// <summary>The rows that are compatible with every member, also those too small to be added any more.</summary>
    internal ulong[] Common { get; }

    /// <summary>Scratch space for the pruner.</summary>
    internal ulong[] Candidates { get; }

    /// <inheritdoc cref="Candidates"/>
    internal ulong[] Colorable { get; }

    /// <summary>The least element from this one on that is adjacent to the whole clique, or -1. A pruner may ask about any element.</summary>
    /// <param name="from">At least 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from) => Bits.Next(Common, from) is int next && next < _elementCount ? next : -1;
}
