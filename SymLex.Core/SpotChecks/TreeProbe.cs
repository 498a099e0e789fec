namespace SymLex;

/// <summary>Goes through a tree without regard to symmetry, for a spot check.</summary>
/// <param name="walker">Takes every subset for lex-min.</param>
/// <param name="elementCount">The number of elements.</param>
/// <param name="wanted">The flags to ask for.</param>
internal sealed class TreeProbe(Walker walker, int elementCount, NodeKind wanted)
{
    // A dive skips candidates at one step in 1, 2, 4, 8 or 16.
    private const int Rarities = 5;

    private readonly int[] _set = new int[elementCount];
    private SplitMix _random;

    // A dive skips fewer elements than this at a time. It doubles from dive to dive, and starts again when it covers them all.
    private int _stride = 1;

    /// <summary>Visits the subsets in lex order.</summary>
    /// <returns>Whether it saw them all.</returns>
    public bool VisitInOrder(Allowance allowance)
    {
        var rootKind = walker.Start();
        if ((rootKind & NodeKind.Branch) == 0)
        {
            return true;
        }

        int depth = 0;
        int from = 0;
        while (!allowance.IsOver)
        {
            allowance.Spend();
            int element = walker.NextChild(depth, from);
            if (element < 0)
            {
                if (depth == 0)
                {
                    return true;
                }

                depth--;
                from = _set[depth] + 1;
                continue;
            }

            from = element + 1;
            var kind = walker.Enter(depth, element, wanted);
            if ((kind & NodeKind.Branch) != 0)
            {
                _set[depth] = element;
                depth++;
            }
        }

        return false;
    }

    /// <summary>Takes a random way down from the root, and returns the set at its end, which lasts until the next call.</summary>
    public ReadOnlySpan<int> Dive(Allowance allowance)
    {
        // Short, rare skips reach large sets, and long ones reach the last elements.
        _stride = _stride >= elementCount ? 2 : 2 * _stride;
        int rarity = 1 << _random.Next(Rarities);
        allowance.Spend();
        var kind = walker.Start();
        int size = 0;
        int from = 0;
        while ((kind & NodeKind.Branch) != 0 && !allowance.IsOver)
        {
            allowance.Spend();
            int skipped = _random.Next(rarity) == 0 ? _random.Next(_stride) : 0;
            int element = walker.NextChild(size, Math.Min(from + skipped, elementCount));
            if (element < 0)
            {
                // The skip has passed the last child.
                element = walker.NextChild(size, from);
            }

            if (element < 0)
            {
                break;
            }

            from = element + 1;
            var childKind = walker.Enter(size, element, wanted);
            if (childKind != NodeKind.None)
            {
                _set[size] = element;
                size++;
                kind = childKind;
            }
        }

        return _set.AsSpan(0, size);
    }
}
