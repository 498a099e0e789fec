namespace SymLex.Testing;

/// <summary>The contracts of downsets, pruners and checkers, as checks on random inputs. <see cref="Laws.For"/> makes them.</summary>
/// <typeparam name="TInput">What a strategy is built from.</typeparam>
/// <remarks>
/// Each method returns if its law held on every input, and otherwise throws <see cref="LawViolationException"/> with the
/// smallest counterexample and the seed. Laws that list all subsets take at most 20 elements, and are quick up to about 10.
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
        _falsifier.Run(input =>
        {
            PermutationGroup symmetries = group(input);
            List<int[]> members = [.. Sets.All(symmetries.Degree).Where(set => isMember(input, set))];
            return Violations.OfClosure(members).Concat(Violations.OfInvariance(members, symmetries, "member"));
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
        _falsifier.Run(input => Violations.OfInvariance([.. new PlainWalk<TNode>(downset(input)).Results()], group(input), "result"));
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
        _falsifier.Run(input =>
        {
            IDownset<TNode> strategy = downset(input);
            return Violations.OfEquality(
                Sets.All(strategy.ElementCount).Where(set => isResult(input, set)).Select(set => Sets.Format(set)),
                new PlainWalk<TNode>(strategy).Results().Select(set => Sets.Format(set)));
        });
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
        _falsifier.Run(input => Violations.OfPruning(new PlainWalk<TNode>(downset(input), pruner(input))));
    }

    /// <summary>Two searches give the same classes with the same sizes. Use it for lambda pruners, or any plain and tuned pair.</summary>
    /// <typeparam name="T">The type of the results, which are compared by their <see cref="ResultView{T}.Labels"/>.</typeparam>
    /// <param name="expected">Builds the search that is trusted.</param>
    /// <param name="actual">Builds the search under test.</param>
    public void SearchesAgree<T>(Func<TInput, Search<T>> expected, Func<TInput, Search<T>> actual)
    {
        ArgumentNullException.ThrowIfNull(expected);
        ArgumentNullException.ThrowIfNull(actual);
        _falsifier.Run(input => Violations.OfEquality(Classes(expected(input)), Classes(actual(input))));
    }

    /// <summary>On every subset that a search could ask about, a checker gives the verdict and stabiliser of trying all group elements.</summary>
    /// <param name="group">The group for an input.</param>
    /// <param name="checker">Builds the checker for that group.</param>
    public void CheckerAgreesWithNaive(Func<TInput, PermutationGroup> group, Func<PermutationGroup, ILexMinChecker> checker)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(checker);
        _falsifier.Run(input =>
        {
            PermutationGroup symmetries = group(input);
            return Violations.OfChecker(symmetries, checker(symmetries));
        });
    }

    /// <summary>A frame that is reused after backtracking says the same as one rebuilt from nothing along the path.</summary>
    /// <typeparam name="TNode">The frame of the downset.</typeparam>
    /// <param name="downset">Builds the strategy for an input.</param>
    /// <param name="describe">Writes out the data of a branch's frame. Without it, kinds and candidates are compared.</param>
    public void NodeDataSurvivesBacktracking<TNode>(Func<TInput, IDownset<TNode>> downset, Func<TNode, string>? describe = null)
        where TNode : struct, INodeData
    {
        ArgumentNullException.ThrowIfNull(downset);
        _falsifier.Run(input => Violations.OfBacktracking(() => new PlainWalk<TNode>(downset(input)), describe));
    }

    private static List<string> Classes<T>(Search<T> search)
    {
        List<string> classes = [];
        search.Visit(result => classes.Add($"{Sets.Format(result.Labels)} with orbit size {result.OrbitSize}"), new SearchOptions { Threads = 1 });
        return classes;
    }
}
