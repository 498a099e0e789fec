namespace SymLex.Tests.Verbs;

/// <summary>Some rules on sets of atoms, with their meaning by brute force. Atoms are elements, points, options or simplices.</summary>
internal sealed record Question
{
    public Func<int[], bool>? Where { get; init; }

    public Func<int[], bool>? Accepting { get; init; }

    public Func<int, int, bool>? Pairwise { get; init; }

    public int? Size { get; init; }

    public bool IsMaximal { get; init; }

    public bool IsCoMinimal { get; init; }

    public PermutationGroup? Prescribed { get; init; }

    /// <summary>A sound pruner, which gets the size of a part.</summary>
    public Func<int, Pruning>? Prune { get; init; }

    public required Func<int[], long> Cost { get; init; }

    /// <summary>Sound for the cost, given the size of a part.</summary>
    public required Func<int, long> LowerBound { get; init; }

    public bool HasLambdas => Where is not null || Accepting is not null || Prune is not null;

    /// <summary>Rules that the entry's group keeps. The named verb is always among them, and each other now and then.</summary>
    public static Question Draw(Random random, Entry entry, string verb)
    {
        bool Has(string other) => other == verb || (entry.Verbs.Contains(other) && random.Next(4) == 0);
        int[] weights = OrbitWeights(random, entry.Group);
        int Weight(int[] set) => set.Sum(atom => weights[atom]);
        int[] model = entry.Results.Length == 0 ? [] : entry.Results[random.Next(entry.Results.Length)];
        int limit = Weight(model);
        int parity = random.Next(2);
        bool isCoMinimal = verb != "Maximal" && Has("CoMinimal");
        int? size = Has("OfSize") ? model.Length : null;
        int longest = size ?? (isCoMinimal ? int.MaxValue : entry.Results.Select(result => result.Length).DefaultIfEmpty().Max());
        return new()
        {
            Where = Has("Where") ? set => Weight(set) <= limit : null,
            Accepting = Has("Accepting") ? set => Weight(set) % 2 == parity : null,
            Pairwise = Has("Pairwise") ? Compatibility(random, entry.Group) : null,
            Size = size,
            IsCoMinimal = isCoMinimal,
            IsMaximal = !isCoMinimal && Has("Maximal"),
            Prescribed = Has("InvariantUnder") ? entry.DrawPrescribed(random) : null,
            Prune = Has("PruneWith") ? partSize => partSize < longest ? Pruning.Keep : Pruning.Cut : null,
            Cost = set => set.Length + (Weight(set) % 3),
            LowerBound = partSize => partSize,
        };
    }

    /// <summary>All results, by the definitions.</summary>
    public int[][] Solve(Entry entry)
    {
        HashSet<string> bare = [.. entry.Results.Select(Key)];
        bool IsAllowed(int[] set) => bare.Contains(Key(set)) && set.All(a => set.All(b => a >= b || Pairwise?.Invoke(a, b) != false));
        bool IsMember(int[] set) => IsAllowed(set) && Where?.Invoke(set) != false;

        // The maximal cliques of a graph are those of the graph itself, whatever Where says.
        Func<int[], bool> counts = entry.MaximalIgnoresWhere ? IsAllowed : IsMember;
        bool CanGrow(int[] set) => Enumerable.Range(0, entry.Group.Degree).Except(set).Any(atom => counts([.. set.Append(atom).Order()]));
        bool IsLeastNonMember(int[] set) => !IsMember(set) && set.All(gone => IsMember([.. set.Where(atom => atom != gone)]));
        var targets = IsCoMinimal
            ? PlainOrbits.AllSubsets(entry.Group.Degree).Where(IsLeastNonMember)
            : entry.Results.Where(set => IsMember(set) && !(IsMaximal && CanGrow(set)));
        return [.. targets.Where(set => set.Length == (Size ?? set.Length) && Accepting?.Invoke(set) != false && IsInvariant(set))];
    }

    private static string Key(int[] set) => string.Join(',', set);

    private static int[] OrbitWeights(Random random, PermutationGroup group)
    {
        int[] weights = new int[group.Degree];
        foreach (var orbit in group.Orbits())
        {
            int weight = random.Next(1, 4);
            orbit.ToList().ForEach(atom => weights[atom] = weight);
        }

        return weights;
    }

    private static Func<int, int, bool> Compatibility(Random random, PermutationGroup group)
    {
        HashSet<(int, int)> clashes = [];
        for (int count = random.Next(1, 4); count > 0 && group.Degree > 1; count--)
        {
            int[] pair = random.Shuffled(group.Degree);
            clashes.UnionWith(group.Elements().Select(symmetry => (symmetry[pair[0]], symmetry[pair[1]])));
        }

        return (a, b) => !clashes.Contains((a, b)) && !clashes.Contains((b, a));
    }

    private bool IsInvariant(int[] set) => Prescribed is null || PlainOrbits.IsKeptBy(Prescribed, set);
}
