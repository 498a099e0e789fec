using System.Globalization;
using System.Text;

namespace SymLex;

/// <summary>Reads and writes permutations as disjoint cycles.</summary>
internal static class CycleNotation
{
    public static string Format(int[] images) => Format(Permutation.Wrap(images));

    /// <summary>It takes time and memory for the moved points only, if the permutation knows them.</summary>
    public static string Format(Permutation permutation)
    {
        var text = new StringBuilder();
        HashSet<int> written = [];
        foreach (var (start, _) in permutation.Moves())
        {
            if (written.Contains(start))
            {
                continue;
            }

            text.Append('(').Append(start);
            for (int point = permutation[start]; point != start; point = permutation[point])
            {
                written.Add(point);
                text.Append(' ').Append(point);
            }

            text.Append(')');
        }

        return text.Length == 0 ? "()" : text.ToString();
    }

    public static int[] Parse(string text, int degree)
    {
        int[] images = ImageArrays.Identity(degree);
        bool[] named = new bool[degree];
        for (int position = SkipSpace(text, 0); position < text.Length; position = SkipSpace(text, position))
        {
            List<int> cycle = ReadCycle(text, ref position, named);
            for (int i = 0; i < cycle.Count; i++)
            {
                images[cycle[i]] = cycle[(i + 1) % cycle.Count];
            }
        }

        return images;
    }

    private static List<int> ReadCycle(string text, ref int position, bool[] named)
    {
        if (!TrySkip(text, ref position, '('))
        {
            throw Error(text, position, "expected '('");
        }

        List<int> cycle = [];
        while (!TrySkip(text, ref position, ')'))
        {
            bool afterComma = cycle.Count > 0 && TrySkip(text, ref position, ',');
            cycle.Add(ReadPoint(text, ref position, named, afterComma ? "a point" : "a point or ')'"));
        }

        return cycle;
    }

    private static int ReadPoint(string text, ref int position, bool[] named, string expected)
    {
        position = SkipSpace(text, position);
        int start = position;
        while (position < text.Length && char.IsAsciiDigit(text[position]))
        {
            position++;
        }

        ReadOnlySpan<char> digits = text.AsSpan(start, position - start);
        if (digits.IsEmpty)
        {
            throw Error(text, start, $"expected {expected}");
        }

        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int point) || point >= named.Length)
        {
            throw Error(text, start, $"there is no point {digits}; the {named.Length} points are labelled from 0");
        }

        if (named[point])
        {
            throw Error(text, start, $"point {point} appears twice; the cycles must be disjoint");
        }

        named[point] = true;
        return point;
    }

    private static bool TrySkip(string text, ref int position, char symbol)
    {
        position = SkipSpace(text, position);
        if (position == text.Length || text[position] != symbol)
        {
            return false;
        }

        position++;
        return true;
    }

    private static int SkipSpace(string text, int position) => text.Length - text.AsSpan(position).TrimStart().Length;

    private static FormatException Error(string text, int position, string problem) =>
        new($"In the cycles \"{text}\" at column {position + 1}: {problem}.");
}
