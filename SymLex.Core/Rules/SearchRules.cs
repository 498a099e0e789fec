using System.ComponentModel;

namespace SymLex;

/// <summary>The rules that a user has given to a search. Every entry point keeps them in this record.</summary>
/// <typeparam name="TPart">What the lambdas see of a subset on the way to a result.</typeparam>
/// <typeparam name="TResult">What they see of a result.</typeparam>
/// <remarks>Only those who derive from <see cref="Search{T}"/> need this. Each method returns new rules.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SearchRules<TPart, TResult>
    where TPart : allows ref struct
    where TResult : allows ref struct
{
    /// <summary>The tests of <see cref="Where"/> as one; null if there is none.</summary>
    public Func<TPart, bool>? IsMember { get; private init; }

    /// <summary>The tests of <see cref="Accepting"/> as one; null if there is none.</summary>
    public Func<TResult, bool>? IsResult { get; private init; }

    /// <summary>The size of the results; null for any.</summary>
    public int? Size { get; private init; }

    /// <summary>Whether any rule is code, which speaks of the elements as they are numbered now.</summary>
    public bool HasLambdas => AsksAtEveryStep || PairTest is not null;

    /// <summary>Whether there is no rule at all. A name does not count as one.</summary>
    public bool IsEmpty => !HasLambdas && Size is null && Prescribed is null && Target == Target.Members;

    /// <summary>Whether a lambda is asked as the search runs. The test of pairs is asked before it.</summary>
    internal bool AsksAtEveryStep => IsMember is not null || IsResult is not null || Prune is not null || Cost is not null;

    internal Func<TPart, Pruning>? Prune { get; init; }

    internal Func<int, int, bool>? PairTest { get; private init; }

    internal Func<TResult, long>? Cost { get; private init; }

    internal Func<TPart, long>? LowerBound { get; private init; }

    internal Target Target { get; private init; }

    internal PermutationGroup? Prescribed { get; private init; }

    internal string? Name { get; private init; }

    /// <summary>Stored files hold these counts, so that a search with a further test cannot pass for the named one.</summary>
    internal (int Where, int Accepting, int Pairwise) TestCounts { get; private init; }

    /// <summary>Adds a test that every part of a result must pass.</summary>
    public SearchRules<TPart, TResult> Where(Func<TPart, bool> isMember)
    {
        ArgumentNullException.ThrowIfNull(isMember);
        return this with { IsMember = Both(IsMember, isMember), TestCounts = TestCounts with { Where = TestCounts.Where + 1 } };
    }

    /// <summary>Adds a test of results.</summary>
    public SearchRules<TPart, TResult> Accepting(Func<TResult, bool> isAccepted)
    {
        ArgumentNullException.ThrowIfNull(isAccepted);
        return this with { IsResult = Both(IsResult, isAccepted), TestCounts = TestCounts with { Accepting = TestCounts.Accepting + 1 } };
    }

    /// <summary>Adds a test that every two elements of a result must pass, the lesser first.</summary>
    public SearchRules<TPart, TResult> Pairwise(Func<int, int, bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);
        var earlier = PairTest;
        return this with
        {
            PairTest = earlier is null ? areCompatible : (first, second) => earlier(first, second) && areCompatible(first, second),
            TestCounts = TestCounts with { Pairwise = TestCounts.Pairwise + 1 },
        };
    }

    /// <summary>Adds a pruner, which is not asked once an earlier one has cut.</summary>
    public SearchRules<TPart, TResult> PruneWith(Func<TPart, Pruning> prune)
    {
        ArgumentNullException.ThrowIfNull(prune);
        var earlier = Prune;
        return this with { Prune = earlier is null ? prune : OneAfterTheOther };

        Pruning OneAfterTheOther(TPart part)
        {
            int lastChild = earlier!(part).LastChild;
            if (lastChild < 0)
            {
                return Pruning.Cut;
            }

            return Pruning.StopAfter(Math.Min(lastChild, prune(part).LastChild));
        }
    }

    /// <summary>Sets the size of the results.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public SearchRules<TPart, TResult> OfSize(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return this with { Size = size };
    }

    /// <summary>Asks for the members to which no element can be added.</summary>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public SearchRules<TPart, TResult> Maximal() => AimAt(Target.Maximal);

    /// <summary>Asks for the minimal sets that are no members.</summary>
    /// <exception cref="InvalidOperationException">The search is for maximal members.</exception>
    public SearchRules<TPart, TResult> CoMinimal() => AimAt(Target.CoMinimal);

    /// <summary>Adds a group on the elements that must map each result to itself.</summary>
    public SearchRules<TPart, TResult> InvariantUnder(PermutationGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return this with { Prescribed = Prescribed?.Join(group) ?? group };
    }

    /// <summary>Sets the name by which stored files know the lambdas.</summary>
    public SearchRules<TPart, TResult> Named(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return this with { Name = name };
    }

    /// <summary>Sets what <see cref="Search{T}.FindMinimum"/> minimises.</summary>
    /// <param name="cost">The cost of a result.</param>
    /// <param name="lowerBound">At most the cost of every result below a part; null for no bound.</param>
    public SearchRules<TPart, TResult> Minimizing(Func<TResult, long> cost, Func<TPart, long>? lowerBound)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return this with { Cost = cost, LowerBound = lowerBound };
    }

    /// <summary>What stored files know a search under these rules by; null if the rules have a test but no name.</summary>
    /// <param name="problem">Describes all else that decides the results and the numbering of the elements.</param>
    public Func<string>? Identify(Func<string> problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Name is not null)
        {
            return () => FormattableString.Invariant($"{problem()}\n{Name}\n{TestCounts.Where} {TestCounts.Accepting}{DescribeData()}");
        }

        return TestCounts == default ? () => problem() + DescribeData() : null;
    }

    /// <summary>Puts these rules on a search whose downset its group is known to keep.</summary>
    /// <typeparam name="T">The type of the results.</typeparam>
    /// <param name="search">The search of a struct downset, with its group and pruners but no rules of its own.</param>
    /// <param name="createReader">Makes one worker's reader.</param>
    /// <param name="decode">Builds the result that a subset stands for.</param>
    /// <param name="options">The memory budget.</param>
    /// <exception cref="ArgumentException">The search has rules of its own.</exception>
    public SearchPlan<T> Plan<T>(
        SubsetSearch search, Func<SubsetReader<TPart, TResult>> createReader, Func<ReadOnlySpan<int>, T> decode, SearchOptions options)
    {
        ArgumentNullException.ThrowIfNull(createReader);
        ArgumentNullException.ThrowIfNull(decode);
        ArgumentNullException.ThrowIfNull(options);
        if (search is not IStrategies { HasRules: false } strategies)
        {
            throw new ArgumentException("The search must be that of a struct downset, and have no rules of its own.", nameof(search));
        }

        return new(ApplyTo(strategies, createReader, options, isStrict: true), decode) { Invariance = Invariance.Proven };
    }

    /// <summary>Leaves all rules to a <see cref="Judge"/>, since nothing is known about the downset.</summary>
    internal RuledSearch ApplyTo(
        IStrategies strategies, Func<SubsetReader<TPart, TResult>> createReader, SearchOptions options, bool isStrict)
    {
        var group = strategies.Group;
        var pairs = PairTable.Of(group.Degree, graph: null, PairTest, options.MemoryBudget);
        pairs?.RequireKeptBy(group.Generators, "Generator", static element => $"{element}");
        var constraints = new Constraints(group.Degree, Size, pairs, Target, Prescribed) { AsksDownset = true };
        if (Prescribed is not null)
        {
            group = group.Normalizer(Prescribed);
        }

        return new(strategies, group, constraints, () => Lambdas.Of(this, createReader())) { IsStrict = isStrict };
    }

    /// <summary>The rules that are data, as text for stored files. It is empty if there is none.</summary>
    internal string DescribeData() =>
        Size is null && PairTest is null && Target == Target.Members
            ? DescribePrescribed()
            : FormattableString.Invariant($"\nsize={Size} pairwise={TestCounts.Pairwise} target={(int)Target}{DescribePrescribed()}");

    /// <summary>The prescribed group as text. Its orbits suffice, since they decide which sets are invariant.</summary>
    internal string DescribePrescribed() => Prescribed is null ? "" : $"\norbits={SetText.Of(Prescribed.Orbits())}";

    private static Func<T, bool> Both<T>(Func<T, bool>? earlier, Func<T, bool> test)
        where T : allows ref struct => earlier is null ? test : value => earlier(value) && test(value);

    private SearchRules<TPart, TResult> AimAt(Target target)
    {
        if (Target != Target.Members && Target != target)
        {
            throw new InvalidOperationException("A search is for maximal members or for co-minimal sets, not for both.");
        }

        return this with { Target = target };
    }
}
