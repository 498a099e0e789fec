using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A partial cover, as a pruner of a <see cref="CoverDownset"/> sees it.</summary>
public readonly struct CoverNode : INodeData
{
    private readonly int _words;

    internal CoverNode(CoverTable table)
    {
        _words = table.Words;
        Table = table;
        Frame = new ulong[table.FrameWords];
        Counters = new int[table.CounterCount];
    }

    internal CoverTable Table { get; }

    /// <summary>The elements that still fit, and then the needy items.</summary>
    /// <remarks>The words before that of the newest element are not kept up to date.</remarks>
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
