using System.Collections.Concurrent;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex.Geometry;

/// <summary>A map from sequences of labels that is read without locking or allocating.</summary>
internal sealed class LabelMap<T>
    where T : class
{
    private readonly ConcurrentDictionary<int[], T>.AlternateLookup<ReadOnlySpan<int>> _entries =
        new ConcurrentDictionary<int[], T>(concurrencyLevel: 1, capacity: 256, new Comparer()).GetAlternateLookup<ReadOnlySpan<int>>();

    /// <summary>The number of entries. Only one thread at a time may add them.</summary>
    public int Count { get; private set; }

    public T? Find(ReadOnlySpan<int> labels) => _entries.TryGetValue(labels, out T? value) ? value : null;

    /// <summary>Adds an entry and keeps its key, which must not change.</summary>
    public T Add(int[] labels, T value)
    {
        _entries.Dictionary[labels] = value;
        Count++;
        return value;
    }

    private sealed class Comparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
    {
        public bool Equals(int[]? left, int[]? right) => left.AsSpan().SequenceEqual(right);

        public bool Equals(ReadOnlySpan<int> left, int[] right) => left.SequenceEqual(right);

        public int GetHashCode(int[] labels) => GetHashCode(labels.AsSpan());

        public int GetHashCode(ReadOnlySpan<int> labels) => HashCode<int>.Combine(labels);

        public int[] Create(ReadOnlySpan<int> labels) => labels.ToArray();
    }
}
