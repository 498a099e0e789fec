namespace SymLex.Testing;

/// <summary>The contracts of downsets, pruners and checkers, as checks on random inputs. <see cref="Laws"/> makes them.</summary>
/// <typeparam name="TInput">What a strategy is built from.</typeparam>
/// <remarks>
/// Each method returns if its law held on every input, and otherwise throws <see cref="LawViolationException"/> with the
/// smallest counterexample and the seed. It also throws if no input put the law to the test, such as by having a result.
/// Past 20 elements, or 50,000 nodes of a tree, a law looks at a random sample.
/// </remarks>
public sealed class Laws<TInput>
{
    private readonly Falsifier<TInput> _falsifier;

    internal Laws(Falsifier<TInput> falsifier) => _falsifier = falsifier;

    /// <summary>Removing an element from a member gives a member, and so does applying a symmetry.</summary>
    /// <param name="group">The symmetries for an input. Its degree is the number of elements.</param>
    /// <param name="isMember">The test that is given to <see cref="PredicateSearch.Where"/>.</param>
    public void DownsetIsClosedAndInvariant(Func<TInput, PermutationGroup> group, Func<TInput, ReadOnlySpan<int>, bool> isMember)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(isMember);
        _falsifier.Run("a member", (input, trial) =>
        {
            PermutationGroup symmetries = group(input);
            bool IsMember(int[] set) => isMember(input, set);
            List<int[]> members = [.. trial.Witness(Sets.Passing(symmetries.Degree, trial, IsMember))];
            return Violations.OfClosure(members, IsMember).Concat(Violations.OfInvariance(members, symmetries, IsMember, "a member"));
        });
    }

    /// <summary>Applying a symmetry to a set that is accepted gives one that is.</summary>
    /// <param name="group">The symmetries for an input. Its degree is the number of elements.</param>
    /// <param name="isAccepted">The test that is given to <see cref="PredicateSearch.Accepting"/>.</param>
    /// <param name="isMember">
    /// The test that is given to <see cref="PredicateSearch.Where"/>, if only its members are to be asked about.
    /// </param>
    public void AcceptingIsInvariant(
        Func<TInput, PermutationGroup> group,
        Func<TInput, ReadOnlySpan<int>, bool> isAccepted,
        Func<TInput, ReadOnlySpan<int>, bool>? isMember = null)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(isAccepted);
        _falsifier.Run("a set that is accepted", (input, trial) =>
        {
            PermutationGroup symmetries = group(input);
            bool IsMember(int[] set) => isMember is null || isMember(input, set);
            IEnumerable<int[]> accepted = Sets.Passing(symmetries.Degree, trial, IsMember).Where(set => isAccepted(input, set));
            return Violations.OfInvariance(trial.Witness(accepted), symmetries, set => IsMember(set) && isAccepted(input, set), "accepted");
        });
    }

    /// <summary>Applying a symmetry to a result of a strategy gives a result.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="group">The symmetries for an input.</param>
    /// <param name="downset">Builds the strategy for an input.</param>
    public void ResultsAreInvariant<TNode>(Func<TInput, PermutationGroup> group, Func<TInput, IDownset<TNode>> downset)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(downset);
        _falsifier.Run("a result", (input, trial) =>
        {
            var images = new PlainWalk<TNode>(downset(input), trial);
            var results = trial.Witness(new PlainWalk<TNode>(downset(input), trial).Results());
            return Violations.OfInvariance(results, group(input), images.Finds, "a result", images.Format);
        });
    }

    /// <summary>A strategy finds exactly the subsets that pass a plain test.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    /// <param name="isResult">The definition of a result, asked of all subsets.</param>
    public void ResultsMatchDefinition<TNode>(Func<TInput, IDownset<TNode>> downset, Func<TInput, ReadOnlySpan<int>, bool> isResult)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        ArgumentNullException.ThrowIfNull(isResult);
        _falsifier.Run("a result", (input, trial) => Violations.OfDefinition(() => downset(input), set => isResult(input, set), trial));
    }

    /// <summary>No result lies below a child that the pruner cuts.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    /// <param name="pruner">Builds the pruner for an input.</param>
    public void PrunerLosesNoResult<TNode>(Func<TInput, IDownset<TNode>> downset, Func<TInput, IPruner<TNode>> pruner)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        ArgumentNullException.ThrowIfNull(pruner);
        _falsifier.Run("a result", (input, trial) =>
            Violations.OfPruning(new PlainWalk<TNode>(downset(input), trial, pruner(input)), trial));
    }

    /// <summary>No result has a value below the lower bound of a branch above it.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    /// <param name="objective">Builds the objective for an input.</param>
    public void LowerBoundHolds<TNode>(Func<TInput, IDownset<TNode>> downset, Func<TInput, IObjective<TNode>> objective)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        ArgumentNullException.ThrowIfNull(objective);
        _falsifier.Run("a result", (input, trial) =>
            Violations.OfBound(new PlainWalk<TNode>(downset(input), trial, objective: objective(input)), trial));
    }

    /// <summary>Two searches give the same classes with the same sizes. Use it for lambda pruners, or any plain and tuned pair.</summary>
    /// <typeparam name="T">The type of the results, which are compared by their <see cref="ResultView{T}.Labels"/>.</typeparam>
    /// <param name="expected">Builds the search that is trusted.</param>
    /// <param name="actual">Builds the search under test.</param>
    public void SearchesAgree<T>(Func<TInput, Search<T>> expected, Func<TInput, Search<T>> actual)
    {
        ArgumentNullException.ThrowIfNull(expected);
        ArgumentNullException.ThrowIfNull(actual);
        _falsifier.Run("a result", (input, trial) =>
            Violations.OfEquality(trial.Witness(Classes(expected(input), trial)), Classes(actual(input), trial)));
    }

    /// <summary>
    /// On every subset that a search could ask about, a checker gives the verdict and stabiliser of trying all group elements.
    /// </summary>
    /// <param name="group">The group for an input.</param>
    /// <param name="checker">Builds the checker for that group.</param>
    public void CheckerAgreesWithNaive(Func<TInput, PermutationGroup> group, Func<PermutationGroup, ILexMinChecker> checker)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(checker);
        _falsifier.Run("an element", (input, trial) =>
        {
            PermutationGroup symmetries = group(input);
            return Violations.OfChecker(symmetries, checker(symmetries), trial);
        });
    }

    /// <summary>A frame that is reused after backtracking says the same as one rebuilt from nothing along the path.</summary>
    /// <remarks>
    /// It is also rebuilt as shared or resumed work is, where
    /// <see cref="IDownset{TNode}.Confirm"/> is asked for one flag alone.
    /// </remarks>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    /// <param name="describe">Writes out the data of a branch's frame. Without it, kinds and candidates are compared.</param>
    public void NodeDataSurvivesBacktracking<TNode>(Func<TInput, IDownset<TNode>> downset, Func<TNode, string>? describe = null)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        _falsifier.Run("a subset below the root", (input, trial) =>
            Violations.OfBacktracking(() => new PlainWalk<TNode>(downset(input), trial), describe, trial));
    }

    /// <summary>Subsets that write the same state are made results by the same sets of further elements.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    public void EqualStatesHaveEqualCompletions<TNode>(Func<TInput, ICountableDownset<TNode>> downset)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        _falsifier.Run("two subsets with the same state", (input, trial) =>
            new EqualStates<TNode>(() => downset(input), trial).Violations());
    }

    /// <summary>One instance of a downset, and of a pruner, can serve all workers: a walk changes nothing that it can reach.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    /// <param name="pruner">Builds the pruner for an input; null to test the downset alone.</param>
    /// <remarks>
    /// It needs no luck with threads: it records every field by reflection, and compares them between the steps of a walk.
    /// It misses a change that is undone within one call, the static fields of other classes, and the lambdas inside a
    /// <see cref="SubsetDownset"/>. It is not meant for strategies that come from a factory.
    /// </remarks>
    public void StrategiesCanBeShared<TNode>(Func<TInput, IDownset<TNode>> downset, Func<TInput, IPruner<TNode>>? pruner = null)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        _falsifier.Run("a subset below the root", (input, trial) =>
            Violations.OfSharing(downset(input), pruner?.Invoke(input), trial));
    }

    private static List<FoundClass> Classes<T>(Search<T> search, Trial trial)
    {
        List<FoundClass> classes = [];
        var options = new SearchOptions { Threads = 1 };
        var summary = search.Visit(result => classes.Add(new(Sets.Format(result.Labels), result.ToResult(), result.OrbitSize)), options);
        trial.Work += summary.Nodes + classes.Count;
        return classes;
    }
}
