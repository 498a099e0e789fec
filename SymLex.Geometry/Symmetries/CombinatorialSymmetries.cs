namespace SymLex.Geometry;

/// <summary>
/// Finds the permutations that keep a chirotope up to sign. They are those that permute its signed cocircuits, and so
/// the automorphisms of a graph of points and cocircuits. The cocircuits of some sizes alone give a larger group;
/// sizes are added, the rarest first, until all generators of that group are symmetries.
/// </summary>
internal static class CombinatorialSymmetries
{
    // A string in a hash set, beyond its characters.
    private const int BytesPerCocircuit = 64;

    public static PermutationGroup Find(Configuration configuration)
    {
        // The dual has the same symmetries, and the lower rank has the fewer cocircuits.
        Chirotope chirotope = configuration.ToChirotope();
        if (2 * chirotope.Rank > chirotope.Count)
        {
            chirotope = chirotope.Dual();
        }

        if (chirotope.Rank == 0)
        {
            return PermutationGroup.Symmetric(chirotope.Count);
        }

        List<string> chosen = [];
        int tried = 0;
        foreach (var sameSizes in Cocircuits(chirotope).GroupBy(Sizes).OrderBy(group => group.Count()))
        {
            // A try is costly, so the next one waits until the cocircuits have more than doubled.
            if (chosen.Count > 2 * tried)
            {
                PermutationGroup group = GroupKeeping(chosen, chirotope.Count);
                if (group.Generators.All(configuration.IsSymmetry))
                {
                    return group;
                }

                tried = chosen.Count;
            }

            chosen.AddRange(sameSizes);
        }

        return GroupKeeping(chosen, chirotope.Count);
    }

    private static (int, int) Sizes(string cocircuit)
    {
        int positive = cocircuit.AsSpan().Count('+');
        int negative = cocircuit.AsSpan().Count('-');
        return (Math.Min(positive, negative), Math.Max(positive, negative));
    }

    // One cocircuit of each opposite pair, as a string with '+', '-' or '0' for every point.
    private static HashSet<string> Cocircuits(Chirotope chirotope)
    {
        var cocircuits = new HashSet<string>(StringComparer.Ordinal);
        var bySpan = cocircuits.GetAlternateLookup<ReadOnlySpan<char>>();
        long budget = MemoryBudget.Default;
        long bytesEach = BytesPerCocircuit + (sizeof(char) * (long)chirotope.Count);
        int[] hyperplane = SubsetOrder.First(chirotope.Rank - 1);
        char[] signs = new char[chirotope.Count];
        do
        {
            CancellationScope.ThrowIfCancellationRequested();
            if (!WriteSides(chirotope, hyperplane, signs))
            {
                continue;
            }

            bySpan.Add(signs);
            if (cocircuits.Count * bytesEach > budget)
            {
                var mostBytes = SubsetOrder.CountSubsets(chirotope.Count, hyperplane.Length) * bytesEach;
                throw new MemoryBudgetException("Detecting combinatorial symmetries", mostBytes, budget);
            }
        }
        while (SubsetOrder.MoveNext(hyperplane, chirotope.Count));
        return cocircuits;
    }

    // The first point off the hyperplane gets '+'. False if the points span no hyperplane.
    private static bool WriteSides(Chirotope chirotope, int[] hyperplane, char[] signs)
    {
        SubsetOrder order = chirotope.Order;

        // The index of the hyperplane with one more label, except for that label's own term.
        int index = order.Count - 1;
        for (int i = 0; i < hyperplane.Length; i++)
        {
            index -= order.Later(hyperplane[i], i + 1);
        }

        int firstSide = 0;

        // The number of the hyperplane's labels below the current one.
        int below = 0;
        for (int label = 0; label < signs.Length; label++)
        {
            int side = 0;
            if (below < hyperplane.Length && hyperplane[below] == label)
            {
                index += order.Later(label, below + 1) - order.Later(label, below);
                below++;
            }
            else
            {
                side = chirotope.Signs[index - order.Later(label, below)] * (below % 2 == 0 ? 1 : -1);
            }

            if (firstSide == 0)
            {
                firstSide = side;
            }

            signs[label] = "-0+"[(side * firstSide) + 1];
        }

        return firstSide != 0;
    }

    // Each cocircuit is an edge whose ends are joined to its positive and to its negative points.
    private static PermutationGroup GroupKeeping(List<string> cocircuits, int count)
    {
        int[] colors = new int[count + (2 * cocircuits.Count)];
        colors.AsSpan(count).Fill(1);
        PermutationGroup group = Graph.FromEdges(colors.Length, Edges(cocircuits, count)).Automorphisms(colors);
        return PermutationGroup.Generate(count, group.Generators.Select(generator => new Permutation(generator.Images[..count])));
    }

    private static IEnumerable<(int, int)> Edges(List<string> cocircuits, int count)
    {
        for (int i = 0; i < cocircuits.Count; i++)
        {
            int positiveEnd = count + (2 * i);
            int negativeEnd = positiveEnd + 1;
            yield return (positiveEnd, negativeEnd);
            for (int label = 0; label < count; label++)
            {
                if (cocircuits[i][label] != '0')
                {
                    yield return (label, cocircuits[i][label] == '+' ? positiveEnd : negativeEnd);
                }
            }
        }
    }
}
