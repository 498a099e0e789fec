using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Puts the same questions about pairs to each entry point, under the same group.</summary>
internal static class EntryPointComparison
{
    private const int Rounds = 5;

    public static int Run()
    {
        var random = new Random(1);
        var sparse = Graph.FromAdjacency(220, (_, _) => random.Next(2) == 0);
        var dense = Graph.FromAdjacency(150, (_, _) => random.Next(10) < 7);
        var meeting = Graph.FromAdjacency(127, static (first, second) => ((first + 1) & (second + 1)) != 0);
        var kings = PeacefulKings(side: 8);
        var board = PeacefulKings(side: 10);
        var halfTurn = PermutationGroup.Generate(100, new Permutation([.. Enumerable.Range(0, 100).Reverse()]));
        Console.WriteLine("| Question | `Cliques` | `Subsets.Of` | `Subsets.From` | `Covers` | Slowest ÷ fastest |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        Compare("Maximal intersecting families on 7 points", new(meeting, IsMaximal: true));
        Compare("Maximal cliques of a random graph on 220 vertices", new(sparse, IsMaximal: true));
        Compare("Cliques of 15 in a random graph on 150 vertices", new(dense, Size: 15));
        Compare("15 kings on 8 × 8", new(kings, Size: 15));
        Compare("20 kings on 10 × 10 that a half turn keeps", new(board, Size: 20, Prescribed: halfTurn));
        return 0;
    }

    /// <summary>Two squares of a board are adjacent if kings on them do not attack each other.</summary>
    private static Graph PeacefulKings(int side) => Graph.FromAdjacency(
        side * side,
        (first, second) => Math.Abs((first / side) - (second / side)) > 1 || Math.Abs((first % side) - (second % side)) > 1);

    private static void Compare(string name, Question question)
    {
        var group = question.Graph.Automorphisms();
        double[] seconds = Timing.SideBySide(
            Rounds,
            () => ByCliques(question, group),
            () => ByNumbers(question, group),
            () => ByValues(question, group),
            () => ByCovers(question, group));
        string times = string.Join(" | ", seconds.Select(static time => FormattableString.Invariant($"{time:F2} s")));
        Console.WriteLine(FormattableString.Invariant($"| {name} | {times} | {seconds.Max() / seconds.Min():F2} |"));
    }

    private static BigInteger Visit<T>(Search<T> search) => search.Visit(static _ => { }, Timing.OneThread).Classes;

    private static BigInteger ByCliques(Question question, PermutationGroup group)
    {
        var search = Cliques.Of(question.Graph).UpTo(group);
        search = question.Size is int size ? search.OfSize(size) : search;
        search = question.IsMaximal ? search.Maximal() : search;
        return Visit(question.Prescribed is null ? search : search.InvariantUnder(question.Prescribed));
    }

    private static BigInteger ByNumbers(Question question, PermutationGroup group)
    {
        var search = Subsets.Of(group.Degree).Pairwise(question.Graph.AreAdjacent).UpTo(group);
        search = question.Size is int size ? search.OfSize(size) : search;
        search = question.IsMaximal ? search.Maximal() : search;
        return Visit(question.Prescribed is null ? search : search.InvariantUnder(question.Prescribed));
    }

    private static BigInteger ByValues(Question question, PermutationGroup group)
    {
        var search = Subsets.From(Enumerable.Range(0, group.Degree)).Pairwise(question.Graph.AreAdjacent).UpTo(group);
        search = question.Size is int size ? search.OfSize(size) : search;
        search = question.IsMaximal ? search.Maximal() : search;
        return Visit(question.Prescribed is null ? search : search.InvariantUnder(question.Prescribed));
    }

    private static BigInteger ByCovers(Question question, PermutationGroup group)
    {
        var search = Covers.Of(Enumerable.Range(0, group.Degree)).Pairwise(question.Graph.AreAdjacent).UpTo(group);
        search = question.Size is int size ? search.OfSize(size) : search;
        search = question.IsMaximal ? search.Maximal() : search;
        return Visit(question.Prescribed is null ? search : search.InvariantUnder(question.Prescribed));
    }

    private sealed record Question(Graph Graph, int? Size = null, bool IsMaximal = false, PermutationGroup? Prescribed = null);
}
