using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Subsets of one size in lex order, the order of a chirotope's signs.</summary>
internal static class Combinations
{
    public static int[] First(int size) => [.. Enumerable.Range(0, size)];

    /// <returns>False, with the subset unchanged, if it was the last.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MoveNext(Span<int> subset, int count)
    {
        int position = subset.Length - 1;
        while (position >= 0 && subset[position] == count - subset.Length + position)
        {
            position--;
        }

        if (position < 0)
        {
            return false;
        }

        for (int label = subset[position] + 1; position < subset.Length; position++)
        {
            subset[position] = label++;
        }

        return true;
    }

    public static BigInteger Count(int count, int size)
    {
        var result = BigInteger.One;
        for (int taken = 0; taken < size; taken++)
        {
            result = result * (count - taken) / (taken + 1);
        }

        return result;
    }
}
