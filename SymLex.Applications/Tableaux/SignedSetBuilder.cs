using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Collects the signs of one result, and picks of the two opposite signatures the one that starts positive.</summary>
internal sealed class SignedSetBuilder(int count)
{
    private readonly int[] _positive = new int[count], _negative = new int[count];
    private int _positiveCount, _negativeCount, _firstSign;

    /// <summary>Labels must come in increasing order.</summary>
    public void Add(int label, int sign)
    {
        _firstSign = _firstSign == 0 ? sign : _firstSign;
        if (sign * _firstSign > 0)
        {
            _positive[_positiveCount++] = label;
        }
        else if (sign != 0)
        {
            _negative[_negativeCount++] = label;
        }
    }

    /// <summary>Returns the set, and starts the next.</summary>
    public SignedSet Build()
    {
        var set = new SignedSet(_positive.AsSpan(0, _positiveCount), _negative.AsSpan(0, _negativeCount));
        _positiveCount = _negativeCount = _firstSign = 0;
        return set;
    }
}
