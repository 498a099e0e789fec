using System.Collections.Immutable;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Draws triangulations in batches, and tests them.</summary>
/// <remarks>Each draw has a random rank that depends only on the seed and its own number, so threads change nothing.</remarks>
internal sealed class FrontierSampler : IDisposable
{
    // A batch is doubled while it takes less than this, so that neither threads nor the reader wait long.
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(20);

    private readonly FrontierTables _tables;
    private readonly FrontierRun _run;
    private readonly long _seed;
    private readonly Drawer[] _drawers;
    private readonly CancellationToken _cancellationToken;
    private int _drawsEach = 1;

    public FrontierSampler(
        TriangulationQuery query,
        SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules,
        long seed,
        SearchOptions options,
        CancellationToken cancellationToken)
    {
        using var scope = new CancellationScope(cancellationToken);
        (_seed, _cancellationToken) = (seed, CancellationScope.Token);
        _tables = new FrontierTables(new TriangulationTables(query, options), options);
        _run = new FrontierRun(_tables, ValueShape.Total, options with { MemoryBudget = options.MemoryBudget - (options.MemoryBudget / 4) }, Stopwatch.GetTimestamp());
        try
        {
            _run.FixRule();
            _run.Evaluate([_run.All]);
        }
        catch
        {
            Dispose();
            throw;
        }

        Population = ValueShape.ReadCount(_run.State.RootOf(_run.All));
        var (explorations, map) = (new Lock(), new Unranker.Map(options.MemoryBudget / 4));
        _drawers = [.. Enumerable.Range(0, options.Threads).Select(_ => new Drawer(_run, map, new WholeConditions(query, _tables.Tables, options, explorations), rules))];
        options.Phase?.Report("sampling");
    }

    public BigInteger Population { get; }

    /// <summary>Makes some draws from one number on, and gives null for each that a condition rejects.</summary>
    public Triangulation?[] Draw(long first, long wanted)
    {
        using var scope = new CancellationScope(_cancellationToken);
        var batch = new Triangulation?[Population.IsZero ? 0 : Math.Min(_drawers.Length * (long)_drawsEach, Math.Max(wanted, first + _drawers.Length))];
        long started = Stopwatch.GetTimestamp();
        int next = -1;
        Workers.For(_drawers.Length, _drawers.Length, worker =>
        {
            for (int draw; (draw = Interlocked.Increment(ref next)) < batch.Length;)
            {
                CancellationScope.ThrowIfCancellationRequested();
                batch[draw] = _drawers[worker].Unrank(RankOf(first + draw));
            }
        });
        _drawsEach *= Stopwatch.GetElapsedTime(started) < BatchTime && _drawsEach < 1 << 12 ? 2 : 1;
        return batch;
    }

    public void Dispose()
    {
        _run.Dispose();
        _tables.Dispose();
    }

    // As many random bits as the population has, until they are below it.
    private BigInteger RankOf(long draw)
    {
        int bits = (int)Population.GetBitLength();
        byte[] bytes = new byte[((bits / 256) + 1) * SHA256.HashSizeInBytes];
        for (long block = 0; ;)
        {
            for (int start = 0; start < bytes.Length; start += SHA256.HashSizeInBytes)
            {
                SHA256.HashData(MemoryMarshal.AsBytes<long>([_seed, draw, block++]), bytes.AsSpan(start));
            }

            if (new BigInteger(bytes, isUnsigned: true) >> ((8 * bytes.Length) - bits) is var rank && rank < Population)
            {
                return rank;
            }
        }
    }

    private sealed class Drawer(FrontierRun run, Unranker.Map map, WholeConditions conditions, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
    {
        private readonly LabelWriter _writer = new(run.Tables.Tables);
        private readonly Unranker _unranker = new(run, map);

        public Triangulation? Unrank(BigInteger rank)
        {
            int[] elements = _unranker.Unrank(rank);
            var triangulation = _writer.Decode(elements);
            bool isResult = triangulation.Count == (rules.Size ?? triangulation.Count)
                && conditions.Allow(elements, isComplete: true)
                && AllowsAllParts(triangulation)
                && rules.IsResult?.Invoke(triangulation) != false;
            return isResult ? triangulation : null;
        }

        // The same parts as the search would show, so that both ways give the same results.
        private bool AllowsAllParts(Triangulation triangulation)
        {
            if (rules.IsMember is not { } isMember)
            {
                return true;
            }

            List<ImmutableArray<int>> simplices = [.. triangulation];
            return Enumerable.Range(0, simplices.Count + 1).All(count => isMember(simplices[..count]));
        }
    }
}
