namespace SymLex.Geometry;

/// <summary>
/// Decides whether signs form a chirotope. They do exactly if their support is a matroid and the three-term
/// Grassmann–Plücker relations hold. Those relations say that every contraction to rank 2 is zero or a chirotope, and they
/// include the exchange axiom for bases two steps apart; the rest of that axiom follows if exchanges connect all bases.
/// </summary>
internal sealed class ChirotopeAxioms
{
    private readonly Chirotope _chirotope;

    // The sign of points a < b in the current contraction stands _asFirst[a] + _asSecond[b] places before the last sign.
    private readonly int[] _asFirst;
    private readonly int[] _asSecond;

    // For each point of the contraction, the sign that turns it into the half-plane, and a number that grows with its angle there.
    private readonly int[] _directions;
    private readonly int[] _angles;

    private ChirotopeAxioms(Chirotope chirotope)
    {
        _chirotope = chirotope;
        int size = chirotope.Count - chirotope.Rank + 2;
        _asFirst = new int[size];
        _asSecond = new int[size];
        _directions = new int[size];
        _angles = new int[size];
    }

    /// <summary>Null for a chirotope, and otherwise what is wrong.</summary>
    public static string? FindViolation(Chirotope chirotope)
    {
        if (!chirotope.Signs.ContainsAnyExcept((sbyte)0))
        {
            return "all signs are zero";
        }

        // The axioms hold for a chirotope exactly if they hold for its dual, and the work grows with the square of the rank.
        if (2 * chirotope.Rank > chirotope.Count)
        {
            return FindViolation(chirotope.Dual()) is { } violation ? $"in the dual, {violation}" : null;
        }

        if (chirotope.Rank < 2)
        {
            return null;
        }

        return new ChirotopeAxioms(chirotope).FindBadContraction() ?? FindUnconnectedBasis(chirotope);
    }

    // In a matroid, one exchange leads from each basis except the first to an earlier one.
    private static string? FindUnconnectedBasis(Chirotope chirotope)
    {
        ReadOnlySpan<sbyte> signs = chirotope.Signs;
        int first = signs.IndexOfAnyExcept((sbyte)0);
        int[] subset = SubsetOrder.First(chirotope.Rank);
        int[] scratch = new int[chirotope.Rank];
        for (int index = 0; index < signs.Length; index++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            if (index > first && signs[index] != 0 && !HasEarlierNeighbor(chirotope, subset, scratch))
            {
                return $"the basis {{{string.Join(',', subset)}}} violates the exchange axiom";
            }

            SubsetOrder.MoveNext(subset, chirotope.Count);
        }

        return null;
    }

    private static bool HasEarlierNeighbor(Chirotope chirotope, int[] basis, int[] neighbor)
    {
        for (int label = 0; label < basis[^1]; label++)
        {
            for (int position = basis.Length - 1; position >= 0 && basis[position] > label; position--)
            {
                basis.CopyTo(neighbor, 0);
                neighbor[position] = label;
                if (chirotope.SortAndOrient(neighbor) != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private string? FindBadContraction()
    {
        int[] contracted = SubsetOrder.First(_chirotope.Rank - 2);
        do
        {
            Contract(contracted);
            if (!IsPlanar())
            {
                return $"the subsets that contain {{{string.Join(',', contracted)}}} violate a Grassmann–Plücker relation";
            }
        }
        while (SubsetOrder.MoveNext(contracted, _chirotope.Count));
        return null;
    }

    // A contracted label moves up one position for each of the two added points below it, so the index splits into
    // a term for each point. The signs of those moves only reorient points, which does not affect the axioms.
    private void Contract(int[] contracted)
    {
        SubsetOrder order = _chirotope.Order;
        int asFirst = 0;
        int asSecond = 0;
        CancellationScope.ThrowIfCancellationRequested();
        for (int i = 0; i < contracted.Length; i++)
        {
            asSecond += order.Later(contracted[i], i + 2);
        }

        // The number of contracted labels below the current one.
        int below = 0;
        for (int label = 0; label < _chirotope.Count; label++)
        {
            if (below < contracted.Length && contracted[below] == label)
            {
                asFirst += order.Later(label, below) - order.Later(label, below + 1);
                asSecond += order.Later(label, below + 1) - order.Later(label, below + 2);
                below++;
            }
            else
            {
                _asFirst[label - below] = asFirst + order.Later(label, below);
                _asSecond[label - below] = asSecond + order.Later(label, below + 1);
            }
        }
    }

    private int Sign(int a, int b)
    {
        if (a == b)
        {
            return 0;
        }

        return a < b ? SignOfIncreasing(a, b) : -SignOfIncreasing(b, a);
    }

    private int SignOfIncreasing(int a, int b) => _chirotope.Signs[_chirotope.Order.Count - 1 - _asFirst[a] - _asSecond[b]];

    // Signs of rank 2 form a chirotope exactly if, with all vectors turned into one half-plane, they compare angles.
    private bool IsPlanar()
    {
        if (!TurnIntoHalfPlane())
        {
            return true;
        }

        Array.Clear(_angles);
        for (int a = 0; a < _angles.Length; a++)
        {
            for (int b = a + 1; b < _angles.Length; b++)
            {
                int sign = SignOfIncreasing(a, b) * _directions[a] * _directions[b];
                _angles[a] -= sign;
                _angles[b] += sign;
            }
        }

        for (int a = 0; a < _angles.Length; a++)
        {
            for (int b = a + 1; b < _angles.Length; b++)
            {
                if (SignOfIncreasing(a, b) != Math.Sign(_angles[b] - _angles[a]) * _directions[a] * _directions[b])
                {
                    return false;
                }
            }
        }

        return true;
    }

    // Zero vectors get direction 0. Returns false if there are no others.
    private bool TurnIntoHalfPlane()
    {
        for (int a = 0; a < _directions.Length; a++)
        {
            for (int b = a + 1; b < _directions.Length; b++)
            {
                int sign = SignOfIncreasing(a, b);
                if (sign != 0)
                {
                    for (int point = 0; point < _directions.Length; point++)
                    {
                        // The half-plane is bounded by the line of a. On that line, b tells the two directions apart.
                        int side = Sign(a, point);
                        _directions[point] = side != 0 ? side : sign * Sign(point, b);
                    }

                    return true;
                }
            }
        }

        return false;
    }
}
