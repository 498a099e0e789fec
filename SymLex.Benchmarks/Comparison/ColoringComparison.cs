using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Times the listing of alloys on one thread, with the colours named in each order, beside nauty's geng.</summary>
internal static class ColoringComparison
{
    private const int Rounds = 9;
    private const double GraphsOfGeng = 12_005_168;

    public static int Run()
    {
        double unit = Timing.Geng();
        Console.WriteLine(FormattableString.Invariant($"geng -u 10: {unit:F2} s\n"));
        Console.WriteLine("| Sites | Content | Classes | Time | ÷ geng -u 10 | Classes a second ÷ geng's | Slowest order ÷ fastest |");
        Console.WriteLine("|--:|---|--:|--:|--:|--:|--:|");
        Compare(cubes: 2, [16, 16]);
        Compare(cubes: 2, [4, 6, 22]);
        Compare(cubes: 2, [3, 8, 21]);
        Compare(cubes: 3, [2, 4, 102]);
        return 0;

        void Compare(int cubes, int[] content)
        {
            var group = Lattices.FaceCentredCubic(cubes);
            var orders = PermutationGroup.Symmetric(content.Length).Elements()
                .Select(order => order.Images.ToArray().Select(color => content[color]).ToArray());
            BigInteger classes = 0;
            List<Func<BigInteger>> jobs = [];
            foreach (int[] order in orders.DistinctBy(static order => string.Join(',', order)))
            {
                jobs.Add(() => classes = Visit(group, order));
            }

            double[] seconds = Timing.SideBySide(Rounds, [.. jobs]);
            double median = seconds.Order().ElementAt(seconds.Length / 2);
            double rate = (double)classes / median / (GraphsOfGeng / unit);
            double spread = seconds.Max() / seconds.Min();
            string amounts = string.Join(", ", content);
            Console.WriteLine(FormattableString.Invariant(
                $"| {group.Degree} | {amounts} | {classes:N0} | {median:F3} s | {median / unit:F3} | {rate:F1} | {spread:F2} |"));
        }
    }

    private static BigInteger Visit(PermutationGroup group, int[] content) => Colorings
        .Of(Enumerable.Range(0, group.Degree), Enumerable.Range(0, content.Length))
        .WithContent(content)
        .UpTo(group)
        .Visit(static _ => { }, Timing.OneThread)
        .Classes;
}
