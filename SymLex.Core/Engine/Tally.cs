using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>Counts classes by the order of their stabiliser, so that the big-number sum is made once, at the end.</summary>
internal sealed class Tally
{
    // Orders below this are counted in an array, and the others in a dictionary.
    private const int SmallOrders = 256;

    private readonly long[] _bySmallOrder = new long[SmallOrders];
    private Dictionary<BigInteger, long>? _byLargeOrder;
    private long _classes;

    /// <summary>May be read while another thread adds.</summary>
    public long Classes => Volatile.Read(ref _classes);

    public void Add(BigInteger stabilizerOrder)
    {
        _classes++;
        if (stabilizerOrder < _bySmallOrder.Length)
        {
            _bySmallOrder[(int)stabilizerOrder]++;
        }
        else
        {
            _byLargeOrder ??= [];
            ref long classes = ref CollectionsMarshal.GetValueRefOrAddDefault(_byLargeOrder, stabilizerOrder, out _);
            classes++;
        }
    }

    /// <summary>The sum of the orbit sizes.</summary>
    public BigInteger Total(BigInteger groupOrder)
    {
        var total = BigInteger.Zero;
        for (int order = 0; order < _bySmallOrder.Length; order++)
        {
            if (_bySmallOrder[order] != 0)
            {
                total += _bySmallOrder[order] * OrbitSize(groupOrder, order);
            }
        }

        if (_byLargeOrder is not null)
        {
            foreach (var (order, classes) in _byLargeOrder)
            {
                total += classes * OrbitSize(groupOrder, order);
            }
        }

        return total;
    }

    /// <exception cref="InvalidOperationException">The checker broke Lagrange's theorem.</exception>
    public static BigInteger OrbitSize(BigInteger groupOrder, BigInteger stabilizerOrder)
    {
        if (stabilizerOrder.Sign > 0)
        {
            var (size, remainder) = BigInteger.DivRem(groupOrder, stabilizerOrder);
            if (remainder.IsZero)
            {
                return size;
            }
        }

        throw new InvalidOperationException(
            $"The lex-min checker found a stabiliser of order {stabilizerOrder} in a group of order {groupOrder}.");
    }
}
