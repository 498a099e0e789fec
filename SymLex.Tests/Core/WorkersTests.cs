namespace SymLex.Tests;

public sealed class WorkersTests
{
    [Test]
    public void EveryStepRunsOnce([Values(0, 1, 3, 1000, 100_003)] int count, [Values(1, 2, 5)] int threads)
    {
        int[] calls = new int[count];

        Workers.For(count, threads, index => Interlocked.Increment(ref calls[index]));

        Assert.That(calls.All(number => number == 1));
    }

    [Test]
    public void AsManyStepsAsThreadsRunAtOnceAndTheCallerTakesTheFirst()
    {
        using var barrier = new Barrier(9);
        int[] threads = new int[9];

        Workers.For(9, 9, index =>
        {
            bool haveAllMet = barrier.SignalAndWait(TimeSpan.FromMinutes(1));
            threads[index] = haveAllMet ? Environment.CurrentManagedThreadId : -1;
        });

        Assert.That(threads, Is.Unique.And.No.Member(-1));
        Assert.That(threads[0], Is.EqualTo(Environment.CurrentManagedThreadId));
    }

    [Test]
    public void AFailureOrAStopEndsTheLoop()
    {
        using var stop = new CancellationTokenSource();
        using var scope = new CancellationScope(stop.Token);

        Assert.That(() => Workers.For(int.MaxValue, 3, FailOnce), Throws.TypeOf<FormatException>());
        Assert.That(() => Workers.For(int.MaxValue, 3, _ => stop.Cancel()), Throws.TypeOf<OperationCanceledException>());

        static void FailOnce(int index)
        {
            if (index == 300)
            {
                throw new FormatException();
            }
        }
    }
}
