using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Settles twins by counting, and leaves the rest of the group to another checker.</summary>
/// <remarks>
/// Twins are points that the group can swap while it fixes all others. A lex-min set takes the first few points of each class
/// of twins. The rest of the group keeps the order within classes, so it maps such sets to such sets, and the least of those is
/// the least under the whole group.
/// </remarks>
/// <param name="twins">The classes.</param>
/// <param name="rest">The checker of <see cref="Twins.Rest"/>; null if that is trivial.</param>
internal sealed class TwinChecker(Twins twins, ILexMinChecker? rest) : IPatientChecker
{
    private const int MaxRemembered = 1 << 12;

    private readonly IPatientChecker? _patientRest = rest as IPatientChecker;

    // They are remembered, since an order can have thousands of digits.
    private readonly Dictionary<(BigInteger Choices, BigInteger RestOrder), BigInteger> _stabilizerOrders = [];

    // By size of the prefix: the number of sets that take as many points of each class as the prefix does.
    private readonly List<BigInteger> _choices = [BigInteger.One];
    private int _size;

    public BigInteger StabilizerOrder
    {
        get
        {
            var choices = _choices[_size];
            var restOrder = rest?.StabilizerOrder ?? BigInteger.One;
            if (_stabilizerOrders.Count == MaxRemembered)
            {
                _stabilizerOrders.Clear();
            }

            if (!_stabilizerOrders.TryGetValue((choices, restOrder), out var order))
            {
                order = twins.Order / choices * restOrder;
                _stabilizerOrders[(choices, restOrder)] = order;
            }

            return order;
        }
    }

    public bool IsLexMin(ReadOnlySpan<int> subset) => TakesFirstTwins(subset) && (rest?.IsLexMin(subset) ?? true);

    public bool MayBeLexMin(ReadOnlySpan<int> subset)
    {
        if (_patientRest is null)
        {
            return IsLexMin(subset);
        }

        return TakesFirstTwins(subset) && _patientRest.MayBeLexMin(subset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakesFirstTwins(ReadOnlySpan<int> subset)
    {
        var (members, rank) = twins.PlaceOf(subset[^1]);
        if (rank > 0 && subset.BinarySearch(members[rank - 1]) < 0)
        {
            return false;
        }

        _size = subset.Length;
        if (_size == _choices.Count)
        {
            _choices.Add(default);
        }

        // One more point of a class turns its binomial coefficient into the next. A point without twins changes nothing.
        var choices = _choices[_size - 1];
        if (members.Length > 1)
        {
            choices = choices * (members.Length - rank) / (rank + 1);
        }

        _choices[_size] = choices;
        return true;
    }
}
