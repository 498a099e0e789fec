namespace SymLex.Testing;

/// <summary>Goes through a tree of subsets in the order of a search: all of it if it is small, and else its start and random parts.</summary>
internal static class Tour
{
    private const int StepsInOrder = 50_000, Dives = 400, StepsPerDive = 150;

    /// <param name="trial">Is told the work, and whether the tree was sampled.</param>
    /// <param name="visit">Builds a subset whose parent was built last among those of its size, and gives the elements that may follow.</param>
    /// <returns>What <paramref name="visit"/> made of each subset, lazily. A sample has repeats.</returns>
    public static IEnumerable<T> Of<T>(Trial trial, Func<int[], (T Step, int[] Children)> visit)
    {
        int steps = 0;
        foreach (T step in Descend(trial, visit, static _ => 0).Take(StepsInOrder + 1))
        {
            steps++;
            yield return step;
        }

        trial.HasSampled |= steps > StepsInOrder;
        for (int dive = 0; steps > StepsInOrder && dive < Dives; dive++)
        {
            // Results lie mostly below first children, so a dive leaves those only now and then, and not far.
            int rarity = 1 << trial.Random.Next(5), reach = 2 << trial.Random.Next(12);
            foreach (T step in Descend(trial, visit, count => trial.Random.Next(rarity) == 0 ? trial.Random.Next(Math.Min(count, reach)) : 0).Take(StepsPerDive))
            {
                yield return step;
            }
        }
    }

    private static IEnumerable<T> Descend<T>(Trial trial, Func<int[], (T Step, int[] Children)> visit, Func<int, int> chooseFirstChild)
    {
        Stack<(int[] Subset, int[] Children, int Next)> open = [];
        for (int[]? subset = []; subset is not null;)
        {
            trial.Work++;
            (T step, int[] children) = visit(subset);
            yield return step;
            open.Push((subset, children, children.Length == 0 ? 0 : chooseFirstChild(children.Length)));
            for (subset = null; subset is null && open.TryPop(out var parent);)
            {
                if (parent.Next < parent.Children.Length)
                {
                    subset = [.. parent.Subset, parent.Children[parent.Next]];
                    open.Push(parent with { Next = parent.Next + 1 });
                }
            }
        }
    }
}
