namespace SymLex.Applications;

/// <summary>Sets of points, where each element of a search stands for one or more of them.</summary>
internal static class Sets
{
    public static string Format(ReadOnlySpan<int> points) => $"{{{string.Join(',', points.ToArray())}}}";

    /// <summary>One of a user's values, as a set of them shows it.</summary>
    public static string FormatValue<T>(T value)
    {
        string inBraces = new Subset<T>([value], 0).ToString();
        return inBraces[1..^1];
    }

    /// <summary>The elements that make up a set of points exactly; null if there are none.</summary>
    /// <param name="points">In any order.</param>
    /// <param name="elementCount">The number of elements.</param>
    /// <param name="pointsOf">The points of some elements, in increasing order.</param>
    public static int[]? Encode(IEnumerable<int> points, int elementCount, Func<ReadOnlySpan<int>, ReadOnlySpan<int>> pointsOf)
    {
        int[] sorted = [.. points.Order()];
        int[] elements = [.. Enumerable.Range(0, elementCount).Where(StartsInSet)];
        return pointsOf(elements).SequenceEqual(sorted) ? elements : null;

        bool StartsInSet(int element) => Array.BinarySearch(sorted, pointsOf([element])[0]) >= 0;
    }
}
