using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>What is computed over the ways to finish a frontier, in words of <see cref="FrontierMemo.ValueBits"/> bits.</summary>
internal interface IFrontierValues
{
    /// <summary>The value of a frontier that cannot be finished.</summary>
    ulong Impossible { get; }

    /// <summary>The value of the empty frontier.</summary>
    ulong Finished { get; }

    /// <summary>Takes one more way into a frontier's value: adding this many simplices, and finishing the rest.</summary>
    ulong Include(ulong value, int simplexCount, ulong rest);
}

/// <summary>The fewest simplices that finish a frontier.</summary>
internal readonly struct FewestValues : IFrontierValues
{
    public ulong Impossible => uint.MaxValue;

    public ulong Finished => 0;

    public ulong Include(ulong value, int simplexCount, ulong rest) => Math.Min(value, rest + (uint)simplexCount);
}

/// <summary>The number of ways to finish a frontier. A number too large for a word is kept in a list, and the word says where.</summary>
internal readonly struct CountValues(int smallBits) : IFrontierValues
{
    /// <summary>The most bits that a number may have and still stand for itself.</summary>
    public const int SmallBits = FrontierMemo.ValueBits - 1;

    private readonly List<BigInteger> _large = [];
    private readonly ulong _firstLarge = 1UL << smallBits;

    public ulong Impossible => 0;

    public ulong Finished => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Include(ulong value, int simplexCount, ulong rest) => value + rest < _firstLarge ? value + rest : AddLarge(value, rest);

    public BigInteger ToNumber(ulong value)
    {
        lock (_large)
        {
            return value < _firstLarge ? value : _large[(int)(value - _firstLarge)];
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong AddLarge(ulong value, ulong rest)
    {
        if (value == 0 || rest == 0)
        {
            return value + rest;
        }

        lock (_large)
        {
            _large.Add(ToNumber(value) + ToNumber(rest));
            return _firstLarge + (uint)_large.Count - 1;
        }
    }
}
