using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Reads TOPCOM's chirotopes: <c>count,rank:</c> and a sign for each subset in lex order.</summary>
internal static class ChirotopeReader
{
    // If both the rank and the corank are greater than this, no permitted file has room for the signs.
    private const int MaxSmallerRank = 16;

    /// <summary>Null if the text is not of this format.</summary>
    public static ConfigurationFile? TryRead(Reading reading)
    {
        var scanner = new Scanner(reading);
        int header = scanner.NextOffset();
        if (TryReadHeader(scanner) is not var (count, rank))
        {
            return null;
        }

        if (count is 0 or > Reading.MaxPoints || rank > count)
        {
            throw reading.Input.Error(header, "1 to 100,000 points and a rank of at most their number", $"{count} points in rank {rank}");
        }

        BigInteger length = Math.Min(rank, count - rank) > MaxSmallerRank ? int.MaxValue : SubsetOrder.CountSubsets(count, rank);
        if (length > scanner.Rest.Length)
        {
            string expected = $"a sign for each subset of {rank} of {count} points";
            throw reading.Input.Error(header, expected, $"only {scanner.Rest.Length} further characters");
        }

        var chirotope = new Chirotope(count, rank, ReadSigns(scanner, (int)length), null);
        if (ChirotopeAxioms.FindViolation(chirotope) is { } violation)
        {
            const string Advice = "The subsets must be in lexicographic order: 012, 013, ..., 023, ...";
            throw reading.Input.Error(header, "the signs of an oriented matroid", $"that {violation}", Advice);
        }

        (Configuration configuration, List<Triangulation> triangulations) = ListReader.ReadBlocks(scanner, chirotope);
        return new ConfigurationFile(configuration, "a chirotope", reading, triangulations);
    }

    private static (int Count, int Rank)? TryReadHeader(Scanner scanner)
    {
        if (TryTakeIntegerBefore(scanner, ',') is not { } count)
        {
            return null;
        }

        return TryTakeIntegerBefore(scanner, ':') is { } rank ? (count, rank) : null;
    }

    private static int? TryTakeIntegerBefore(Scanner scanner, char punctuation)
    {
        if (!char.IsAsciiDigit(scanner.Peek()))
        {
            return null;
        }

        int number = scanner.TakeInteger("a number");
        return scanner.TryTake(punctuation) ? number : null;
    }

    private static sbyte[] ReadSigns(Scanner scanner, int length)
    {
        sbyte[] signs = new sbyte[length];
        for (int i = 0; i < length; i++)
        {
            signs[i] = scanner.Peek() switch
            {
                '+' => 1,
                '-' => -1,
                '0' => 0,
                _ => throw scanner.Error($"'+', '-' or '0' as sign {i + 1} of {length}"),
            };
            scanner.Position++;
        }

        if (scanner.Peek() is '+' or '-' or '0')
        {
            throw scanner.Error($"{length} signs, as the header says", "more");
        }

        return signs;
    }
}
