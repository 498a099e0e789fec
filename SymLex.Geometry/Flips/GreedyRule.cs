using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>Chooses the flip to the neighbour whose GKZ vector is lexicographically extreme for an order of the points.</summary>
internal sealed class GreedyRule
{
    private readonly bool _isAffine;
    private readonly int _sign;

    // The place of each point in the order. Changes of the GKZ vector are indexed by place, and negated for going down.
    private readonly int[] _places;
    private BigInteger[] _change;
    private BigInteger[] _bestChange;

    /// <param name="configuration">The points.</param>
    /// <param name="order">Its images are the labels, from the most significant on.</param>
    /// <param name="direction">Which extreme is wanted.</param>
    public GreedyRule(PointConfiguration configuration, Permutation order, FlipDirection direction)
    {
        _isAffine = configuration.IsAffine;
        _sign = direction == FlipDirection.Up ? 1 : -1;
        _places = order.Inverse().Images.ToArray();
        _change = new BigInteger[order.Degree];
        _bestChange = new BigInteger[order.Degree];
    }

    /// <summary>The best flip, or null if none improves the GKZ vector.</summary>
    public Circuit? Choose(FlipCursor cursor)
    {
        Circuit? best = null;
        int bestFirstGain = int.MaxValue;
        Array.Clear(_bestChange);
        foreach (Circuit candidate in cursor.Candidates)
        {
            // For affine points the change is a positive multiple of the dependency, so its first place and sign are known.
            // A flip cannot win if it gains later than the best one does, or if it loses before it gains.
            int firstGain = FirstPlace(Gaining(candidate));
            bool cannotWin = _isAffine && (firstGain > bestFirstGain || firstGain > FirstPlace(Losing(candidate)));
            if (cannotWin || !cursor.CanFlip(candidate))
            {
                continue;
            }

            cursor.Preview(candidate);
            Array.Clear(_change);
            AddVolumes(cursor.Added, _sign);
            AddVolumes(cursor.Removed, -_sign);
            if (_change.AsSpan().SequenceCompareTo(_bestChange) > 0)
            {
                best = candidate;
                bestFirstGain = firstGain;
                (_bestChange, _change) = (_change, _bestChange);
            }
        }

        return best;
    }

    /// <summary>The points whose entries the flip moves in the wanted direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] Gaining(Circuit circuit) => _sign > 0 ? circuit.Positive : circuit.Negative;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] Losing(Circuit circuit) => _sign > 0 ? circuit.Negative : circuit.Positive;

    private int FirstPlace(int[] points)
    {
        int first = int.MaxValue;
        foreach (int point in points)
        {
            first = Math.Min(first, _places[point]);
        }

        return first;
    }

    private void AddVolumes(ReadOnlySpan<Cell> cells, int sign)
    {
        foreach (Cell cell in cells)
        {
            BigInteger volume = cell.Orientation == sign ? cell.Determinant : -cell.Determinant;
            foreach (int point in cell.Labels)
            {
                _change[_places[point]] += volume;
            }
        }
    }
}
