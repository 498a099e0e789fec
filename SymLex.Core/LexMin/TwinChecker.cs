using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Settles twins by counting, and leaves the rest of the group to another checker.</summary>
/// <remarks>
/// A lex-min set takes the first few points of each class of twins. The rest of the group keeps the order within classes,
/// so it maps such sets to such sets, and the least of those is the least under the whole group.
/// </remarks>
/// <param name="twins">The classes.</param>
/// <param name="rest">The checker of <see cref="Twins.Rest"/>; null if that is trivial.</param>
internal sealed class TwinChecker(Twins twins, ILexMinChecker? rest) : IPatientChecker
{
    private const int MaxRemembered = 1 << 12;

    private readonly IPatientChecker? _patientRest = rest as IPatientChecker;
    private readonly Dictionary<(BigInteger, BigInteger), BigInteger> _stabilizerOrders = [];

    // By size: the number of sets that take as many points of each class.
    private readonly List<BigInteger> _choices = [BigInteger.One];
    private int _size;

    // Remembered, since the orders can have thousands of digits.
    public BigInteger StabilizerOrder
    {
        get
        {
            var (choices, restOrder) = (_choices[_size], rest?.StabilizerOrder ?? BigInteger.One);
            if (_stabilizerOrders.Count == MaxRemembered)
            {
                _stabilizerOrders.Clear();
            }

            return _stabilizerOrders.TryGetValue((choices, restOrder), out var order)
                ? order
                : _stabilizerOrders[(choices, restOrder)] = twins.Order / choices * restOrder;
        }
    }

    public bool IsLexMin(ReadOnlySpan<int> subset) => TakesFirstTwins(subset) && (rest?.IsLexMin(subset) ?? true);

    public bool MayBeLexMin(ReadOnlySpan<int> subset) =>
        TakesFirstTwins(subset) && (_patientRest?.MayBeLexMin(subset) ?? rest?.IsLexMin(subset) ?? true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakesFirstTwins(ReadOnlySpan<int> subset)
    {
        var (members, rank) = twins.PlaceOf(subset[^1]);
        if (rank > 0 && subset.BinarySearch(members[rank - 1]) < 0)
        {
            return false;
        }

        if ((_size = subset.Length) == _choices.Count)
        {
            _choices.Add(default);
        }

        _choices[_size] = members.Length == 1 ? _choices[_size - 1] : _choices[_size - 1] * (members.Length - rank) / (rank + 1);
        return true;
    }
}
