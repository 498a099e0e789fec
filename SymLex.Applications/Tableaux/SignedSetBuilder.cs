using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Collects the signs of one result, and picks of the two opposite signatures the one that starts positive.</summary>
internal sealed class SignedSetBuilder(int count)
{
    private readonly int[] _positive = new int[count];
    private readonly int[] _negative = new int[count];
    private int _positiveCount;
    private int _negativeCount;

    // The first sign that was not zero, which is the one that counts as positive. Zero until there is one.
    private int _firstSign;

    /// <summary>Labels must come in increasing order.</summary>
    public void Add(int label, int sign)
    {
        if (_firstSign == 0)
        {
            _firstSign = sign;
        }

        if (sign * _firstSign > 0)
        {
            _positive[_positiveCount] = label;
            _positiveCount++;
        }
        else if (sign != 0)
        {
            _negative[_negativeCount] = label;
            _negativeCount++;
        }
    }

    /// <summary>Returns the set, and starts the next.</summary>
    public SignedSet Build()
    {
        var set = new SignedSet(_positive.AsSpan(0, _positiveCount), _negative.AsSpan(0, _negativeCount));
        _positiveCount = 0;
        _negativeCount = 0;
        _firstSign = 0;
        return set;
    }
}
