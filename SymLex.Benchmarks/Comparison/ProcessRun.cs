using System.Diagnostics;

namespace SymLex.Benchmarks;

/// <summary>One whole process, from its start to its exit.</summary>
/// <param name="Output">Its standard output; null if it was stopped.</param>
/// <param name="Time">The wall-clock time.</param>
/// <param name="PeakBytes">Its peak resident memory when it was last looked at.</param>
internal sealed record ProcessRun(string? Output, TimeSpan Time, long PeakBytes)
{
    private const int PollMilliseconds = 20;

    /// <exception cref="InvalidOperationException">The program failed.</exception>
    public static ProcessRun Of(string[] call, string input = "", TimeSpan? patience = null)
    {
        var start = new ProcessStartInfo(call[0], call[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();

        long peak = 0;
        while (!process.WaitForExit(PollMilliseconds))
        {
            peak = Math.Max(peak, ReadPeak(process));
            if (clock.Elapsed > patience)
            {
                process.Kill();
                return new ProcessRun(null, clock.Elapsed, peak);
            }
        }

        var time = clock.Elapsed;
        if (process.ExitCode != 0)
        {
            string command = string.Join(' ', call);
            throw new InvalidOperationException($"'{command}' ended with code {process.ExitCode}: {errors.Result}{output.Result}");
        }

        return new ProcessRun(output.Result, time, peak);
    }

    private static long ReadPeak(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
