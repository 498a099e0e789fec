using System.Collections.Concurrent;
using System.Numerics;

namespace SymLex;

/// <summary>The states that draws have met, and the ways on from them, as far as a budget allows. Workers share it.</summary>
internal sealed class StateMap(long budget)
{
    // About what each takes, apart from the count and the elements of a way.
    private const int BytesPerFork = 120;
    private const int BytesPerWay = 100;

    // Beyond this, so few draws meet a state again that the collector costs more than the map saves.
    private const long MostBytes = 256 << 20;

    private readonly ConcurrentDictionary<Fingerprint, Fork> _forks = new();
    private long _room = Math.Min(budget, MostBytes);

    /// <summary>Stands for every state that there was no room for. It never has ways.</summary>
    public Fork Beyond { get; } = new();

    public Fork ForkAt(Fingerprint key)
    {
        if (_forks.TryGetValue(key, out var known))
        {
            return known;
        }

        return TryTake(BytesPerFork) ? _forks.GetOrAdd(key, new Fork()) : Beyond;
    }

    public void Keep(Fork fork, Way[] ways)
    {
        long bytes = ways.Sum(static way => BytesPerWay + way.Count.GetByteCount() + (sizeof(int) * (long)way.Elements.Length));
        if (TryTake(bytes))
        {
            fork.Ways = ways;
        }
    }

    private bool TryTake(long bytes) => Volatile.Read(ref _room) > 0 && Interlocked.Add(ref _room, -bytes) >= 0;

    /// <summary>An open state. A race only finds its ways twice.</summary>
    internal sealed class Fork
    {
        public Way[]? Ways { get; set; }
    }

    /// <param name="Count">The results that go this way.</param>
    /// <param name="Elements">Those of the choice, and of the moves that it forces.</param>
    /// <param name="Next">Null if that ends the result.</param>
    internal readonly record struct Way(BigInteger Count, int[] Elements, Fork? Next);
}
