using System.Numerics;
using System.Runtime.InteropServices;
using Microsoft.Extensions.ObjectPool;

namespace SymLex;

/// <summary>Results on their way from a worker to the reader, stored flat and reused.</summary>
internal sealed class ResultBatch : IResettable
{
    // Each batch wakes the reader, which costs as much as finding some hundred results.
    private const int Capacity = 2048;
    private const int ElementCapacity = 1 << 15;

    private readonly List<int> _elements = [];
    private readonly int[] _starts = new int[Capacity + 1];
    private readonly BigInteger[] _stabilizerOrders = new BigInteger[Capacity];

    public int Count { get; private set; }

    public bool IsFull => Count == Capacity || _elements.Count >= ElementCapacity;

    public ReadOnlySpan<int> Subset(int index) => CollectionsMarshal.AsSpan(_elements)[_starts[index].._starts[index + 1]];

    public BigInteger StabilizerOrder(int index) => _stabilizerOrders[index];

    /// <summary>Copies of the results from one on.</summary>
    public UnreadResult[] From(int first) =>
        [.. Enumerable.Range(first, Count - first).Select(index => new UnreadResult([.. Subset(index)], StabilizerOrder(index)))];

    public void Add(ReadOnlySpan<int> subset, BigInteger stabilizerOrder)
    {
        _elements.AddRange(subset);
        _stabilizerOrders[Count] = stabilizerOrder;
        Count++;
        _starts[Count] = _elements.Count;
    }

    public bool TryReset()
    {
        _elements.Clear();
        Count = 0;
        return true;
    }
}
