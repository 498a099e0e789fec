using System.Diagnostics;
using System.Numerics;

namespace SymLex.Benchmarks;

/// <summary>Times jobs in this process, taking turns, so that a noisy machine slows all alike.</summary>
internal static class Timing
{
    public static SearchOptions OneThread { get; } = new() { Threads = 1 };

    public static SearchOptions BySearch { get; } = OneThread with { CountBy = CountBy.Search };

    /// <summary>The median seconds of <c>geng -u 10</c>, which is the unit of the comparisons.</summary>
    public static double Geng(int rounds = 3) => Program(rounds, "nauty-geng", "-u", "10");

    /// <summary>The median seconds of another program.</summary>
    public static double Program(int rounds, params string[] call) => SideBySide(rounds, () =>
    {
        ProcessRun.Of(call);
        return BigInteger.Zero;
    })[0];

    /// <summary>The median seconds of each job. All must give the same number.</summary>
    public static double[] SideBySide(int rounds, params Func<BigInteger>[] jobs)
    {
        List<double>[] times = Array.ConvertAll(jobs, _ => new List<double>());
        HashSet<BigInteger> answers = [];
        for (int round = 0; round < rounds; round++)
        {
            foreach (var (index, job) in jobs.Index())
            {
                long started = Stopwatch.GetTimestamp();
                answers.Add(job());
                times[index].Add(Stopwatch.GetElapsedTime(started).TotalSeconds);
            }
        }

        return answers.Count == 1
            ? Array.ConvertAll(times, static some => some.Order().ElementAt(some.Count / 2))
            : throw new InvalidOperationException($"The jobs gave different answers: {string.Join(", ", answers)}.");
    }
}
