using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Compares arrays of numbers by their content.</summary>
internal sealed class IntArrayComparer : IEqualityComparer<int[]>
{
    public static IntArrayComparer Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj) => HashCode<int>.Combine(obj);
}
