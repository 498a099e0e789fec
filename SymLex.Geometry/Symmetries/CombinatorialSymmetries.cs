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
        chirotope = 2 * chirotope.Rank > chirotope.Count ? chirotope.Dual() : chirotope;
        if (chirotope.Rank == 0)
        {
            return PermutationGroup.Symmetric(chirotope.Count);
        }

        List<string> chosen = [];
        int tried = 0;
        foreach (var sameSizes in Cocircuits(chirotope).GroupBy(Sizes).OrderBy(group => group.Count()))
        {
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
        (int positive, int negative) = (cocircuit.AsSpan().Count('+'), cocircuit.AsSpan().Count('-'));
        return (Math.Min(positive, negative), Math.Max(positive, negative));
    }

    // One of each opposite pair, with a sign for every point.
    private static HashSet<string> Cocircuits(Chirotope chirotope)
    {
        var cocircuits = new HashSet<string>(StringComparer.Ordinal);
        var bySpan = cocircuits.GetAlternateLookup<ReadOnlySpan<char>>();
        long budget = MemoryBudget.Default, bytesEach = BytesPerCocircuit + (2L * chirotope.Count);
        int[] hyperplane = SubsetOrder.First(chirotope.Rank - 1);
        char[] signs = new char[chirotope.Count];
        do
        {
            CancellationScope.ThrowIfCancellationRequested();
            if (WriteSides(chirotope, hyperplane, signs) && bySpan.Add(signs) && cocircuits.Count * bytesEach > budget)
            {
                throw new MemoryBudgetException(
                    "Detecting combinatorial symmetries", SubsetOrder.CountSubsets(chirotope.Count, hyperplane.Length) * bytesEach, budget);
            }
        }
        while (SubsetOrder.MoveNext(hyperplane, chirotope.Count));
        return cocircuits;
    }

    // The first point off the hyperplane gets '+'. False if the points span no hyperplane.
    private static bool WriteSides(Chirotope chirotope, int[] hyperplane, char[] signs)
    {
        SubsetOrder order = chirotope.Order;
        int index = order.Count - 1, first = 0;
        for (int i = 0; i < hyperplane.Length; i++)
        {
            index -= order.Later(hyperplane[i], i + 1);
        }

        for (int label = 0, below = 0; label < signs.Length; label++)
        {
            int side = 0;
            if (below < hyperplane.Length && hyperplane[below] == label)
            {
                index += order.Later(label, below + 1) - order.Later(label, below++);
            }
            else
            {
                side = chirotope.Signs[index - order.Later(label, below)] * (below % 2 == 0 ? 1 : -1);
            }

            first = first == 0 ? side : first;
            signs[label] = "-0+"[(side * first) + 1];
        }

        return first != 0;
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
        for (int i = 0, end = count; i < cocircuits.Count; i++, end += 2)
        {
            yield return (end, end + 1);
            for (int label = 0; label < count; label++)
            {
                if (cocircuits[i][label] != '0')
                {
                    yield return (label, cocircuits[i][label] == '+' ? end : end + 1);
                }
            }
        }
    }
}
