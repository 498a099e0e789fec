namespace SymLex.Testing;

/// <summary>
/// Goes through a tree of subsets in the order of a search: all of it if it is small, and else its start and random parts.
/// </summary>
internal static class Tour
{
    // A tree with more subsets than this is sampled, by dives that each start at the root.
    private const int StepsInOrder = 50_000;
    private const int Dives = 400;
    private const int StepsPerDive = 150;

    // A dive skips children at one step in 1, 2, 4, 8 or 16, and then skips fewer than 2, 4, and so on up to 4,096.
    private const int Rarities = 5;
    private const int Reaches = 12;

    /// <param name="trial">Is told the work, and whether the tree was sampled.</param>
    /// <param name="visit">
    /// Builds a subset whose parent was built last among those of its size, and gives the elements that may follow.
    /// </param>
    /// <returns>What <paramref name="visit"/> made of each subset, lazily. A sample has repeats.</returns>
    public static IEnumerable<T> Of<T>(Trial trial, Func<int[], (T Step, int[] Children)> visit)
    {
        int steps = 0;
        foreach (T step in Descend(trial, visit, static _ => 0).Take(StepsInOrder + 1))
        {
            steps++;
            yield return step;
        }

        if (steps <= StepsInOrder)
        {
            yield break;
        }

        trial.HasSampled = true;
        for (int dive = 0; dive < Dives; dive++)
        {
            foreach (T step in Dive(trial, visit))
            {
                yield return step;
            }
        }
    }

    // Results lie mostly below first children, so a dive leaves those only now and then, and not far.
    private static IEnumerable<T> Dive<T>(Trial trial, Func<int[], (T Step, int[] Children)> visit)
    {
        var random = trial.Random;
        int rarity = 1 << random.Next(Rarities);
        int reach = 2 << random.Next(Reaches);
        return Descend(trial, visit, ChooseFirstChild).Take(StepsPerDive);

        int ChooseFirstChild(int childCount)
        {
            bool skips = random.Next(rarity) == 0;
            return skips ? random.Next(Math.Min(childCount, reach)) : 0;
        }
    }

    /// <summary>Goes depth first. At each subset it skips the children before the one that is chosen.</summary>
    private static IEnumerable<T> Descend<T>(Trial trial, Func<int[], (T Step, int[] Children)> visit, Func<int, int> chooseFirstChild)
    {
        Stack<(int[] Subset, int[] Children, int Next)> open = [];
        for (int[]? subset = []; subset is not null; subset = TakeNext())
        {
            trial.Work++;
            (T step, int[] children) = visit(subset);
            yield return step;
            int first = children.Length == 0 ? 0 : chooseFirstChild(children.Length);
            open.Push((subset, children, first));
        }

        int[]? TakeNext()
        {
            while (open.TryPop(out var parent))
            {
                if (parent.Next < parent.Children.Length)
                {
                    open.Push(parent with { Next = parent.Next + 1 });
                    return [.. parent.Subset, parent.Children[parent.Next]];
                }
            }

            return null;
        }
    }
}
