using System.Numerics;

namespace SymLex;

/// <summary>Finds conjugacy classes by a random walk, in which each element is drawn from the centraliser of the one before.</summary>
/// <remarks>
/// That is Jerrum's Burnside process, which meets all classes equally often, however small they are. Chance affects only the time:
/// two classes are taken as different only with proof, and the list is complete when their sizes add up to the order.
/// </remarks>
internal sealed class BurnsideProcess(PermutationGroup group)
{
    // The last of k classes turns up after about k steps. If none has for much longer, some classes must have the same colours.
    private const int IdleStepsPerClass = 12;
    private const int LeastIdleSteps = 200;

    private readonly PointColors _colors = new(group);
    private readonly List<(int[] Element, BigInteger Size)> _classes = [];
    private readonly Dictionary<ulong, List<KnownClass>> _byColors = [];
    private BigInteger _covered;
    private long _idleSteps;
    private bool _trustsColors = true;

    /// <summary>A member of each class with the size of the class, the identity first; null if there are too many.</summary>
    /// <exception cref="MemoryBudgetException">The classes do not fit.</exception>
    public List<(int[] Element, BigInteger Size)>? FindClasses(int mostClasses)
    {
        var current = Classify(ImageArrays.Identity(group.Degree));
        while (_covered < group.Order)
        {
            if (_classes.Count > mostClasses)
            {
                return null;
            }

            int[] commuting = ImageArrays.Copy(current.Centralizing.Step());
            current = Classify(commuting);
            _idleSteps++;
            if (_idleSteps >= LeastIdleSteps + ((long)IdleStepsPerClass * _classes.Count))
            {
                _trustsColors = false;
            }
        }

        return _classes;
    }

    /// <summary>The class of an element, which is added if it is new. While colours are trusted, any class that has the same.</summary>
    private KnownClass Classify(int[] element)
    {
        ulong[] colors = _colors.Of(element);
        ulong sum = colors.Aggregate(0UL, static (earlier, color) => earlier + SplitMix.Mix(color));
        if (!_byColors.TryGetValue(sum, out var alike))
        {
            alike = [];
            _byColors[sum] = alike;
        }

        if (_trustsColors && alike.Count > 0)
        {
            return alike[0];
        }

        var centralizer = new Centralizer(group, element, colors);
        var size = group.Order / centralizer.Order;
        var known = alike.Find(other => other.Size == size && centralizer.IsConjugateTo(other.Element, _colors.Of(other.Element)));
        if (known is null)
        {
            known = Add(element, size, centralizer.Generators);
            alike.Add(known);
        }

        return known;
    }

    private KnownClass Add(int[] element, BigInteger size, List<int[]> centralizing)
    {
        // The generators are held twice, once by the stream of random elements.
        ClassFinder.RequireRoomFor(_classes.Count + 1, bytesEach: 2L * (centralizing.Count + 2) * sizeof(int) * group.Degree);
        _classes.Add((element, size));
        _covered += size;
        _idleSteps = 0;
        return new(element, size, new RandomElements(group.Degree, centralizing));
    }

    private sealed record KnownClass(int[] Element, BigInteger Size, RandomElements Centralizing);
}
