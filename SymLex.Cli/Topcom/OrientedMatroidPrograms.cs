using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>TOPCOM's programs for chirotopes, circuits, cocircuits and the convex hull.</summary>
internal static class OrientedMatroidPrograms
{
    private const int SignsPerLine = 100;

    public static void PrintChirotope(TopcomCall call)
    {
        // TOPCOM takes the determinants of the coordinates as they are given, which are all 0 if the points do not span.
        int count = call.Points.Count;
        int size = call.Points.Vector(0).Length;
        PrintSigns(call, size, size == call.Points.Rank ? call.Points.ToChirotope().Signs : Zeros(count, size));
    }

    public static void PrintDual(TopcomCall call)
    {
        int dualRank = call.Configuration.Count - call.Configuration.Rank;
        PrintSigns(call, dualRank, call.Configuration.ToChirotope().Dual().Signs);
    }

    public static void PrintGaleTransform(TopcomCall call)
    {
        call.Output.WriteLine(ConfigurationFile.Format(call.Points.GaleTransform()).TrimEnd());
        PrintGenerators(call, call.Generators ?? "[]");
    }

    public static void PrintFacets(TopcomCall call)
    {
        string lines = string.Concat(call.Points.Facets().Select(static facet => InBraces(facet) + "\n"));
        call.Output.WriteLine(call.Header + "\n{\n" + lines + "}");
    }

    public static void PrintVertices(TopcomCall call) => call.Output.WriteLine($"{call.Header}\n{InBraces(call.Points.Vertices())}");

    public static void PrintVolume(TopcomCall call) => call.Output.WriteLine($"{call.Points.HullVolume()}");

    public static void FindCircuits(TopcomCall call, bool lists)
    {
        Search<SignedSet> search = Circuits.Of(call.Configuration).UpTo(call.Group);
        if (!lists || call.Configuration.Count == call.Configuration.Rank)
        {
            // Where there are no circuits, TOPCOM's listings print the count.
            Count(call, search, "circuits");
        }
        else if (call.Configuration is Chirotope)
        {
            ListNumbered(call, search);
        }
        else
        {
            ListInBraces(call, search, "circuits");
        }
    }

    public static void FindCocircuits(TopcomCall call, bool lists)
    {
        Search<SignedSet> search = Cocircuits.Of(call.Configuration).UpTo(call.Group);
        if (lists)
        {
            ListInBraces(call, search, "cocircuits");
        }
        else
        {
            Count(call, search, "cocircuits");
        }
    }

    private static void PrintSigns(TopcomCall call, int rank, ReadOnlySpan<sbyte> signs)
    {
        call.Output.WriteLine($"{call.Configuration.Count},{rank}:");
        for (int start = 0; start <= signs.Length; start += SignsPerLine)
        {
            ReadOnlySpan<sbyte> line = signs.Slice(start, Math.Min(SignsPerLine, signs.Length - start));
            call.Output.WriteLine(new string(Array.ConvertAll(line.ToArray(), sign => "-0+"[sign + 1])));
        }

        // polymake always cuts off the last line.
        if (call.Generators is { } generators)
        {
            PrintGenerators(call, generators);
        }
    }

    private static void PrintGenerators(TopcomCall call, string generators)
    {
        string withoutWhiteSpace = string.Concat(generators.Split());
        call.Output.WriteLine(withoutWhiteSpace);
    }

    private static string InBraces(IEnumerable<int> labels) => "{" + string.Join(',', labels) + "}";

    /// <summary>A zero for each way to choose so many of the points.</summary>
    private static sbyte[] Zeros(int count, int size)
    {
        BigInteger length = Enumerable.Range(0, size).Aggregate(BigInteger.One, (subsets, i) => subsets * (count - i) / (i + 1));
        MemoryBudget.ThrowIfExceeded($"The chirotope of {count} points", length, Math.Min(MemoryBudget.Default, Array.MaxLength));
        return size <= count
            ? new sbyte[(int)length]
            : throw new UsageException($"{count} points with {size} coordinates have no determinant.");
    }

    private static void Count(TopcomCall call, Search<SignedSet> search, string subject)
    {
        SearchSummary summary = search.Count(new SearchOptions { Threads = call.Threads(lists: false) });
        call.Finish(lists: false, summary.Classes, summary.Total, subject);
    }

    private static void ListNumbered(TopcomCall call, Search<SignedSet> circuits)
    {
        long index = 0;
        List(call, circuits, "circuits", circuit =>
        {
            string line = $"C[{index}] := {circuit};";
            index++;
            return line;
        });
    }

    private static void ListInBraces(TopcomCall call, Search<SignedSet> search, string subject)
    {
        call.Output.WriteLine($"{call.Header}\n{{");
        List(call, search, subject, signs => $"{signs}");
        call.Output.WriteLine("}");
    }

    private static void List(TopcomCall call, Search<SignedSet> search, string subject, Func<SignedSet, string> format)
    {
        SearchSummary summary = search.Visit(Print, new SearchOptions { Threads = call.Threads(lists: true) });
        call.Finish(lists: true, summary.Classes, summary.Total, subject);

        void Print(ResultView<SignedSet> result)
        {
            SignedSet signs = result.ToResult();
            lock (call.Output.Lock)
            {
                call.Output.WriteLine(format(signs));
            }
        }
    }
}
