namespace SymLex.Geometry;

/// <summary>Recognises PALP's weight systems, which a table would take for points.</summary>
/// <remarks>Each is a degree and then the weights that add up to it. A combined one has several such blocks on one line.</remarks>
internal static class WeightSystems
{
    // A degree and three weights give a polygon.
    private const int ShortestBlock = 4;

    // At most this many numbers of a line are looked at.
    private const int LongestLine = 256;

    /// <param name="first">The first line that starts with a number.</param>
    /// <param name="options">Any that describes a table shows that the rows are meant as points.</param>
    /// <exception cref="InputFormatException">
    /// PALP's remarks follow a weight system on this line, or all lines from it on are bare ones.
    /// </exception>
    public static void Refuse(TextLine first, ReadOptions options)
    {
        if (!IsWeightSystem(first, out int length))
        {
            return;
        }

        bool hasRemark = first[length].Contains(':');
        bool isMeantAsTable = options.HasHeader is not null
            || options.HasPointsInColumns is not null
            || options.Coordinates != CoordinateKind.Automatic;
        if (hasRemark || (!isMeantAsTable && AreAllBare(first)))
        {
            string advice = "Convert the file with 'poly.x -v FILE', whose output can be read.";
            if (!hasRemark)
            {
                advice += " If the rows are points, say so with --coordinates affine (ReadOptions.Coordinates).";
            }

            throw first.Error("points", "a weight system of PALP", advice);
        }
    }

    private static bool AreAllBare(TextLine first)
    {
        for (var line = first; line is not null; line = line.Next)
        {
            if (line.Text.ContainsAny(",;") || !IsWeightSystem(line, out int length) || length < line.Words.Count)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsWeightSystem(TextLine line, out int length)
    {
        List<long> numbers = [];
        while (numbers.Count < LongestLine && line.Count(numbers.Count) is int number)
        {
            numbers.Add(number);
        }

        length = numbers.Count;
        for (int blockLength = ShortestBlock; blockLength <= length; blockLength++)
        {
            if (length % blockLength == 0 && AreBlocks([.. numbers.Chunk(blockLength)]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Each block starts with the sum of its weights, and each place has a weight in some block.</summary>
    private static bool AreBlocks(long[][] blocks) =>
        Array.TrueForAll(blocks, static block => block[0] > 0 && block[0] == block[1..].Sum())
        && Enumerable.Range(0, blocks[0].Length).All(place => Array.Exists(blocks, block => block[place] > 0));
}
