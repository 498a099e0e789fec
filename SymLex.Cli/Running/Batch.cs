using System.Diagnostics;

namespace SymLex.Cli;

/// <summary>Runs a command on each of the graphs or polytopes of one file, and prints their answers in order.</summary>
/// <remarks>
/// Counts are made side by side, each on one thread, and only a few are read ahead. Listings can be of any length, so
/// they take turns.
/// </remarks>
internal static class Batch
{
    // How many answers may wait to be printed, for each thread.
    private const int AheadPerThread = 32;

    // One round of reading ends after this many inputs, or after this time.
    private const int MostPerReading = 512;
    private static readonly TimeSpan ReadingTime = TimeSpan.FromMilliseconds(50);

    /// <returns>The exit code.</returns>
    public static int Run<T>(Session session, IEnumerable<T> inputs, Func<Session, T, int> command)
        where T : class
    {
        // Not disposed after a stop, since an abandoned thread may still be reading.
        IEnumerator<T> reader = inputs.GetEnumerator();

        // Two inputs tell whether the file holds several.
        List<T> first = session.Prepare(() => Take(reader, least: 2, most: 2, []));
        if (first is [var only])
        {
            return command(session, only);
        }

        if (session.Settings is not { OutputPath: null, Draws: false, Search: { Checkpoint: null, Shard: null } })
        {
            throw new UsageException("--output, --svg, --checkpoint and --shard are for one input, but the file holds several.");
        }

        InputFormatException? fault = TryTake(session, reader, session.Settings.Search.Threads, first);
        return RunAll(session, first.Concat(Rest(session, reader, fault)), first.Count, command);
    }

    /// <summary>Fills a list up to the least length, and then on with as many inputs as come quickly.</summary>
    /// <remarks>So a slow pipe gets its answers as it goes.</remarks>
    private static List<T> Take<T>(IEnumerator<T> reader, int least, int most, List<T> items)
    {
        long started = Stopwatch.GetTimestamp();
        while (WantsMore() && reader.MoveNext())
        {
            items.Add(reader.Current);
        }

        return items;

        bool WantsMore() => items.Count < most && (items.Count < least || Stopwatch.GetElapsedTime(started) < ReadingTime);
    }

    /// <summary>Returns a fault in the file instead of throwing it, so that the inputs before it still get their answers.</summary>
    private static InputFormatException? TryTake<T>(Session session, IEnumerator<T> reader, int least, List<T> items)
    {
        try
        {
            session.Prepare(() => Take(reader, least, most: Math.Max(least, MostPerReading), items));
            return null;
        }
        catch (InputFormatException fault)
        {
            return fault;
        }
    }

    private static IEnumerable<T> Rest<T>(Session session, IEnumerator<T> reader, InputFormatException? fault)
    {
        while (fault is null)
        {
            List<T> items = [];
            fault = TryTake(session, reader, least: 1, items);
            if (items.Count == 0)
            {
                break;
            }

            foreach (T item in items)
            {
                yield return item;
            }
        }

        if (fault is not null)
        {
            throw fault;
        }
    }

    private static int RunAll<T>(Session session, IEnumerable<T> inputs, int firstCount, Func<Session, T, int> command)
    {
        // Fewer inputs than threads share them all, and the memory.
        int threads = session.Settings.Lists ? 1 : Math.Min(session.Settings.Search.Threads, firstCount);
        int code = ExitCode.Done;
        var workers = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        Queue<Task<Answer>> pending = [];
        try
        {
            foreach (var (index, input) in inputs.Index().TakeWhile(_ => code == ExitCode.Done))
            {
                if (threads == 1)
                {
                    code = session.RunPart(session.Host, index, share: 1, part => command(part, input));
                    continue;
                }

                pending.Enqueue(workers.StartNew(() => Answer.Of(session, index, threads, part => command(part, input))));
                PrintUntil(AheadPerThread * threads);
            }
        }
        finally
        {
            PrintUntil(0);
        }

        return code;

        // Prints the answers that are ready, and waits for more until at most so many are pending.
        void PrintUntil(int mostPending)
        {
            while (code == ExitCode.Done && pending.Count > 0 && (pending.Count > mostPending || pending.Peek().IsCompleted))
            {
                Answer answer = pending.Dequeue().GetAwaiter().GetResult();
                code = answer.Print(session.Host);
            }
        }
    }

    /// <summary>What the command printed for one input, kept until it is that input's turn.</summary>
    private sealed record Answer(int Code, byte[] Output, string Error)
    {
        public static Answer Of(Session session, int index, int share, Func<Session, int> command)
        {
            using var output = new MemoryStream();
            using var error = new StringWriter();
            int code = session.RunPart(new Host(RefuseInput, output, error), index, share, command);
            return new(code, output.ToArray(), error.ToString());

            static Stream RefuseInput() => throw new UsageException("With several inputs, no option can read standard input.");
        }

        public int Print(Host host)
        {
            if (Error.Length > 0)
            {
                host.Error.Write(Error);
            }

            host.Output.Write(Output);
            return Code;
        }
    }
}
