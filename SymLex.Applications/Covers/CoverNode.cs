using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A partial cover, as a pruner of a <see cref="CoverDownset"/> sees it.</summary>
public readonly struct CoverNode : INodeData
{
    private readonly int _words;

    internal CoverNode(CoverTable table) => (Table, _words, Frame, Counters) = (table, table.Words, new ulong[table.FrameWords], new int[table.CounterCount]);

    internal CoverTable Table { get; }

    /// <summary>The elements that still fit, valid from the word of the newest on, and then the needy items.</summary>
    internal ulong[] Frame { get; }

    internal int[] Counters { get; }

    internal Span<ulong> Fitting => Frame.AsSpan(0, _words);

    internal Span<ulong> Needy => Frame.AsSpan(_words);

    /// <summary>The least element from this one on that uses no item that is used up, or -1.</summary>
    /// <param name="from">Greater than every element of the subset.</param>
    /// <remarks>Where no item has a lower bound, a pruner may be told of elements that the newest one excludes.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextCandidate(int from) => Bits.Next(Fitting, from);
}
