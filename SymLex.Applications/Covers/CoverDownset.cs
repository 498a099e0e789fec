using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The sets of options that use no item too often, as a downset. <see cref="Covers{T}.ToDownset"/> makes one.</summary>
/// <remarks>
/// The elements are the options or, under a prescribed group, its orbits, in an order of the library's choice. All workers
/// may share it.
/// </remarks>
public readonly struct CoverDownset : IDownset<CoverNode>
{
    // Up to this many words are intersected in a plain loop, and more by the vector kernel.
    private const int MostWordsInLoop = 4;

    private readonly CoverTable _table;

    internal CoverDownset(CoverTable table, PermutationGroup symmetries)
    {
        _table = table;
        Symmetries = symmetries;
    }

    /// <inheritdoc cref="CircuitDownset.Symmetries"/>
    public PermutationGroup Symmetries { get; }

    /// <inheritdoc/>
    public int ElementCount => _table.Elements.Length;

    internal CoverTable Table => _table;

    /// <inheritdoc cref="CircuitDownset.Search"/>
    public DownsetSearch<CoverDownset, CoverNode, NoPruner<CoverNode>> Search() =>
        Subsets.Of<CoverDownset, CoverNode>(this).UpTo(Symmetries);

    /// <summary>The positions of the options that some elements stand for, in increasing order.</summary>
    public ImmutableArray<int> Decode(ReadOnlySpan<int> subset)
    {
        int[] buffer = new int[_table.Elements.Sum(static options => options.Length)];
        return [.. _table.Options(subset, buffer)];
    }

    /// <inheritdoc/>
    public CoverNode CreateNode() => new(_table);

    /// <inheritdoc/>
    public NodeKind Start(ref CoverNode root)
    {
        Bits.Fill(root.Fitting, ElementCount);
        Bits.Fill(root.Needy, _table.NeedyCount);
        Array.Clear(root.Counters);
        foreach (var item in _table.Items.Where(static item => item.Most == 0))
        {
            Bits.Except(root.Fitting, item.Elements, root.Fitting);
        }

        return _table.NeedyCount == 0 ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in CoverNode parent, ref CoverNode node)
    {
        Intersect(subset[^1], in parent, in node);
        if (_table.IsEager && _table.CounterCount > 0 && !TryCount(subset[^1], in parent, in node))
        {
            return NodeKind.None;
        }

        return Bits.Next(node.Needy, 0) < 0 ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in CoverNode parent, ref CoverNode node, NodeKind kind)
    {
        // For an eager table, Extend has counted. For any other, only the children need the counters.
        if (_table.IsEager || _table.CounterCount == 0 || node.NextCandidate(subset[^1] + 1) < 0)
        {
            return kind;
        }

        return TryCount(subset[^1], in parent, in node) ? kind : NodeKind.None;
    }

    string IDownset<CoverNode>.Describe(ReadOnlySpan<int> subset) => Sets.Format(Decode(subset).AsSpan());

    /// <summary>Writes the node's frame from the element's word on, except for what the counters decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Intersect(int element, in CoverNode parent, in CoverNode node)
    {
        ulong[] before = parent.Frame;
        ulong[] after = node.Frame;

        // Without rows, the intersection just copies the parent's frame.
        ulong[] row = _table.Rows?[element] ?? before;
        int first = element >> 6;
        if (after.Length - first > MostWordsInLoop)
        {
            Bits.Intersect(before.AsSpan(first), row.AsSpan(first), after.AsSpan(first));
        }
        else
        {
            for (int word = first; word < after.Length; word++)
            {
                after[word] = before[word] & row[word];
            }
        }

        // Only later elements can still be added.
        after[first] &= ~1UL << element;
        if (_table.Rows is null)
        {
            UseItems(element, in node);
        }
    }

    /// <summary>Does what the element's row would.</summary>
    private void UseItems(int element, in CoverNode node)
    {
        foreach (var (item, _) in _table.PlainUses[element])
        {
            if (item.Most == 1)
            {
                for (int word = Math.Max(item.FirstWord, element >> 6); word <= item.LastWord; word++)
                {
                    node.Frame[word] &= ~item.Elements[word];
                }
            }

            if (item.Least == 1)
            {
                Bits.Remove(node.Needy, item.Index);
            }
        }
    }

    /// <summary>Adds the element's uses to the counters, and brings the frame in line with them.</summary>
    /// <returns>False if an orbit uses an item more often than is left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCount(int element, in CoverNode parent, in CoverNode node)
    {
        parent.Counters.AsSpan().CopyTo(node.Counters);
        foreach (var (item, times) in _table.CountedUses[element])
        {
            ref int counter = ref node.Counters[item.Counter];
            int count = counter + times;
            counter = count;
            if (count > item.Most)
            {
                return false;
            }

            if (count == item.Most)
            {
                for (int word = item.LastWord; word >= element >> 6; word--)
                {
                    node.Frame[word] &= ~item.Elements[word];
                }
            }

            if (item.Least > 0 && count >= item.Least)
            {
                Bits.Remove(node.Needy, item.Index);
            }
        }

        return true;
    }
}
