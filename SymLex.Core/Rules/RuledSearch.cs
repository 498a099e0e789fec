using System.Collections.Immutable;
using System.Numerics;

namespace SymLex;

/// <summary>A downset under a user's rules, ready to run: what every entry point comes down to.</summary>
/// <param name="strategies">The downset.</param>
/// <param name="group">The symmetries of the elements.</param>
/// <param name="constraints">The rules that are data, less those that the downset has taken over.</param>
/// <param name="createLambdas">Makes one worker's lambdas.</param>
internal sealed class RuledSearch(IStrategies strategies, PermutationGroup group, Constraints constraints, Func<Lambdas> createLambdas)
{
    private readonly Lambdas _lambdas = createLambdas();

    public PermutationGroup Group => group;

    /// <summary>
    /// True if the downset is known to be invariant, and the group must keep each lambda. If false, only the results
    /// must be kept, and a lambda may break the symmetry by hand.
    /// </summary>
    public bool IsStrict { get; init; }

    /// <summary>What these rules ask that the frontier method cannot do, in words for a message; null for nothing.</summary>
    public string? Obstacle
    {
        get
        {
            if (!_lambdas.IsEmpty)
            {
                return "ask the lambdas of Where, Accepting or PruneWith";
            }

            return constraints.Target == Target.Members ? null : "tell which sets are maximal or co-minimal under these rules";
        }
    }

    public Constraints Constraints => constraints;

    /// <summary>The downset without any rule.</summary>
    private SearchTree Bare => field ??= strategies.CreateTree(group, createJudge: null, incumbent: null);

    /// <summary>Whether the spot check compares the answers of the lambdas for a set and its image, and not the results.</summary>
    /// <remarks>In a downset of closures the image of a subset need not be in the tree, so only the lambdas can be compared.</remarks>
    private bool ComparesLambdas => IsStrict || Bare.HasClosures;

    /// <summary>Serves <see cref="FindClass"/> and <see cref="ImageOf"/>.</summary>
    private Walker Finder => field ??= CreateFinder();

    public SearchTree CreateTree(SearchOptions options, Incumbent? incumbent = null)
    {
        bool isGuarded = options.SpotChecks && ComparesLambdas && !group.Generators.IsEmpty;
        return CreateTree(isGuarded ? CreateGuardedLambdas : createLambdas, constraints, incumbent);

        Lambdas CreateGuardedLambdas() => new LambdaCheck(createLambdas(), group).Guarded();
    }

    /// <summary>Null where no check is wanted.</summary>
    public SpotCheck? CreateSpotCheck(SearchOptions options, Invariance invariance, bool isMinimizing = false)
    {
        if (!options.SpotChecks || (invariance != Invariance.Presumed && !IsStrict))
        {
            return null;
        }

        var symmetries = Bare.HasOwnChecker && !ComparesLambdas ? PermutationGroup.Trivial(group.Degree) : group;
        ResultCheck? results = null;
        if (!ComparesLambdas && !symmetries.Generators.IsEmpty)
        {
            HiddenClosures.Refuse(Bare.NodeType);
            var recorder = isMinimizing ? new Incumbent(onlyRecords: true) : null;
            results = new ResultCheck(CreateTree(createLambdas, constraints, recorder), recorder, _lambdas.Describe);
        }

        var members = _lambdas.IsMember is null ? null : new LambdaCheck(createLambdas(), symmetries);
        var check = new SpotCheck(members, results, CreateWalker, ComparesLambdas, options.Warnings);
        foreach (string warning in strategies.Warnings)
        {
            check.Warn(warning);
        }

        return check;
    }

    /// <summary>The least subset of a result's class, and the size of the class. Null for a subset that is no result.</summary>
    /// <remarks>One thread at a time may ask.</remarks>
    public (ImmutableArray<int> Least, BigInteger Size)? FindClass(ReadOnlySpan<int> subset)
    {
        if (!Bare.HasClosures)
        {
            var (least, _, size) = group.MinimalImage(subset);
            return IsResult(least.AsSpan()) ? (least, size) : null;
        }

        if (!IsResult(group.Validated(subset)))
        {
            return null;
        }

        var closure = group.MinimalImage(ClosureOnPath(Finder, subset.Length));
        return (GreedyBasis(closure.Image), closure.OrbitSize);
    }

    /// <summary>The symmetries that keep what a result stands for.</summary>
    public PermutationGroup Stabilizer(ReadOnlySpan<int> subset)
    {
        if (!Bare.HasClosures)
        {
            return group.SetStabilizer(subset);
        }

        var walker = Bare.CreateWalkerWithoutSymmetry(prunes: false);
        walker.Reach(subset);
        return group.SetStabilizer(ClosureOnPath(walker, subset.Length));
    }

    /// <summary>Makes one worker's test of whether a subset, lex-min or not, is a result.</summary>
    public Func<int[], bool> CreateTest()
    {
        var walker = CreateFinder();
        return subset => (walker.Reach(subset) & NodeKind.Result) != 0;
    }

    /// <summary>The subset that stands for the image of a result. Any thread may ask.</summary>
    public int[] ImageOf(int[] subset, int[] symmetry)
    {
        if (!Bare.HasClosures)
        {
            return Permutation.Wrap(symmetry).ImageOf(subset);
        }

        lock (this)
        {
            Finder.Reach(subset);
            int[] closureImage = Permutation.Wrap(symmetry).ImageOf(ClosureOnPath(Finder, subset.Length));
            return [.. GreedyBasis([.. closureImage])];
        }
    }

    /// <summary>The closure of the subset that a walker has reached.</summary>
    private static int[] ClosureOnPath(Walker walker, int size) =>
        [.. Enumerable.Range(1, size).SelectMany(depth => walker.GainedAt(depth).ToArray())];

    /// <summary>Makes a walker that reaches any subset which the rules allow, lex-min or not.</summary>
    private Walker CreateFinder() =>
        CreateTree(createLambdas, constraints, incumbent: null).CreateWalkerWithoutSymmetry(prunes: false);

    private bool IsResult(ReadOnlySpan<int> subset) => (Finder.Reach(subset) & NodeKind.Result) != 0;

    private ImmutableArray<int> GreedyBasis(ImmutableArray<int> closure)
    {
        List<int> basis = [];
        var missing = new SortedSet<int>(closure);
        while (missing.Count > 0)
        {
            basis.Add(missing.Min);
            Finder.Reach([.. basis]);
            missing.ExceptWith(Finder.GainedAt(basis.Count).ToArray());
        }

        return [.. basis];
    }

    /// <summary>Goes through the members without a look at the results, which may be costly to test.</summary>
    private Walker CreateWalker(Lambdas watching)
    {
        var untargeted = constraints.Target == Target.Maximal ? constraints with { Target = Target.Members } : constraints;
        return CreateTree(() => watching, untargeted, incumbent: null).CreateWalkerWithoutSymmetry(prunes: true);
    }

    private SearchTree CreateTree(Func<Lambdas> create, Constraints rules, Incumbent? incumbent)
    {
        if (rules.IsEmpty && _lambdas.IsEmpty)
        {
            return strategies.CreateTree(group, createJudge: null, incumbent);
        }

        bool asksDownset = rules.AsksDownset && rules.Target != Target.Members;
        var walked = asksDownset && rules.Target == Target.CoMinimal ? AllSubsets() : strategies;
        return walked.CreateTree(group, CreateJudge, incumbent);

        Judge CreateJudge()
        {
            var lambdas = create();
            var downset = asksDownset ? Bare.CreateWalkerWithoutSymmetry(prunes: false) : null;
            return new Judge(rules, lambdas, downset, incumbent);
        }
    }

    // Co-minimal sets lie outside the downset, which therefore cannot lead to them.
    private IStrategies AllSubsets()
    {
        if (strategies.NeedsItsDownset || Bare.HasClosures)
        {
            throw new InvalidOperationException("CoMinimal cannot go with closures, or with a checker or an objective of your own.");
        }

        return Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(group.Degree));
    }
}
