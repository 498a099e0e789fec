using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SymLex;

/// <summary>Draws from an urn in batches, and tests what it has drawn.</summary>
/// <remarks>Each draw has a random ticket that depends only on the seed and its own number, so threads change nothing.</remarks>
/// <param name="urn">Is disposed with this.</param>
/// <param name="createReader">Makes one worker's test and decoder.</param>
/// <param name="tables">Are disposed with this.</param>
/// <param name="threads">The number of workers.</param>
internal sealed class Sampler<T>(Urn urn, Func<Func<int[], (bool IsResult, T Value)>> createReader, IDisposable? tables, int threads)
    : IDisposable
{
    // The most draws of one batch for each worker.
    private const int MostDrawsEach = 1 << 12;

    // A batch is doubled while it takes less than this, so that neither threads nor the reader wait long.
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(20);

    private readonly Func<BigInteger, (bool IsResult, T Value)>?[] _workers = new Func<BigInteger, (bool, T)>[threads];
    private int _drawsEach = 1;

    public Urn Urn => urn;

    /// <summary>Makes some draws from one number on.</summary>
    /// <param name="seed">Fixes all draws.</param>
    /// <param name="first">The number of the first.</param>
    /// <param name="wanted">How many results are still needed.</param>
    public (bool IsResult, T Value)[] Draw(long seed, long first, long wanted)
    {
        // Where draws are rejected, more than are wanted may be needed; but never many more than were made before.
        long worthMaking = Math.Max(wanted, first + threads);
        long size = urn.Population.IsZero ? 0 : Math.Min(threads * (long)_drawsEach, worthMaking);
        var batch = new (bool, T)[size];
        long started = Stopwatch.GetTimestamp();
        int last = -1;
        Workers.For(threads, threads, worker =>
        {
            var read = _workers[worker] ??= CreateWorker();
            for (int draw = ClaimDraw(); draw < batch.Length; draw = ClaimDraw())
            {
                CancellationScope.ThrowIfCancellationRequested();
                batch[draw] = read(TicketOf(seed, first + draw));
            }
        });
        if (Stopwatch.GetElapsedTime(started) < BatchTime && _drawsEach < MostDrawsEach)
        {
            _drawsEach *= 2;
        }

        return batch;

        int ClaimDraw() => Interlocked.Increment(ref last);
    }

    public void Dispose()
    {
        urn.Dispose();
        tables?.Dispose();
    }

    private Func<BigInteger, (bool, T)> CreateWorker()
    {
        var draw = urn.CreateDrawer();
        var read = createReader();
        return ticket => read(draw(ticket));
    }

    // It draws as many random bits as the number of tickets has, again and again, until they make a number below that.
    private BigInteger TicketOf(long seed, long draw)
    {
        var count = urn.TicketCount;
        int bits = (int)count.GetBitLength();
        byte[] bytes = new byte[((bits / SHA256.HashSizeInBits) + 1) * SHA256.HashSizeInBytes];
        long block = 0;
        while (true)
        {
            for (int start = 0; start < bytes.Length; start += SHA256.HashSizeInBytes)
            {
                SHA256.HashData(MemoryMarshal.AsBytes<long>([seed, draw, block]), bytes.AsSpan(start));
                block++;
            }

            var ticket = new BigInteger(bytes, isUnsigned: true) >> ((8 * bytes.Length) - bits);
            if (ticket < count)
            {
                return ticket;
            }
        }
    }
}
