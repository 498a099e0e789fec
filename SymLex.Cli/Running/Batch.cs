namespace SymLex.Cli;

/// <summary>Runs a command on each of the graphs or polytopes of one file, and prints their answers in order.</summary>
/// <remarks>
/// Counts are made side by side, each on one thread, and only a few are read ahead. Listings can be of any length, so
/// they take turns.
/// </remarks>
internal static class Batch
{
    private const int AheadPerThread = 32;

    /// <returns>The exit code.</returns>
    public static int Run<T>(Session session, IEnumerable<T> inputs, Func<Session, T, int> command)
        where T : class
    {
        // Not disposed after a stop, since an abandoned thread may still be reading.
        IEnumerator<T> reader = inputs.GetEnumerator();
        List<T> first = session.Prepare(() => Take(reader, 2));
        if (first is [var only])
        {
            return command(session, only);
        }

        if (session.Settings is not { OutputPath: null, Draws: false, Search: { Checkpoint: null, Shard: null } })
        {
            throw new UsageException("--output, --svg, --checkpoint and --shard are for one input, but the file holds several.");
        }

        return RunAll(session, first.Concat(Rest(session, reader)), command);
    }

    private static List<T> Take<T>(IEnumerator<T> reader, int count, List<T>? items = null)
    {
        items ??= [];
        while (items.Count < count && reader.MoveNext())
        {
            items.Add(reader.Current);
        }

        return items;
    }

    // The inputs before a fault in the file still get their answers.
    private static IEnumerable<T> Rest<T>(Session session, IEnumerator<T> reader)
    {
        for (List<T> items = [default!]; items.Count > 0;)
        {
            InputFormatException? fault = null;
            items = [];
            try
            {
                session.Prepare(() => Take(reader, 16 * AheadPerThread, items));
            }
            catch (InputFormatException exception)
            {
                fault = exception;
            }

            foreach (T item in items)
            {
                yield return item;
            }

            if (fault is not null)
            {
                throw fault;
            }
        }
    }

    private static int RunAll<T>(Session session, IEnumerable<T> inputs, Func<Session, T, int> command)
    {
        int threads = session.Settings.Lists ? 1 : session.Settings.Search.Threads, code = ExitCode.Done;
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

        void PrintUntil(int left)
        {
            while (code == ExitCode.Done && pending.Count > left)
            {
                code = pending.Dequeue().GetAwaiter().GetResult().Print(session.Host);
            }
        }
    }

    private sealed record Answer(int Code, byte[] Output, string Error)
    {
        public static Answer Of(Session session, int index, int share, Func<Session, int> command)
        {
            using var output = new MemoryStream();
            using var error = new StringWriter();
            var host = new Host(static () => throw new UsageException("With several inputs, no option can read standard input."), output, error);
            return new(session.RunPart(host, index, share, command), output.ToArray(), error.ToString());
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
