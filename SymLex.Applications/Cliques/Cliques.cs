using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The cliques of a graph, each given as its vertices in increasing order.</summary>
/// <remarks>
/// Each method returns a new search and leaves this one as it is. Conditions combine in any order: a result meets them all.
/// </remarks>
public sealed class Cliques : BuiltInSearch<Cliques, ReadOnlySpan<int>, ImmutableArray<int>>
{
    private readonly CliqueQuestion _question;

    private Cliques(CliqueQuestion question, UserRules<ReadOnlySpan<int>, ImmutableArray<int>> rules)
        : base(rules) => _question = question;

    /// <summary>All cliques of a graph, the empty one included, up to all its automorphisms.</summary>
    /// <remarks>For independent sets, pass the graph's <see cref="Graph.Complement"/>.</remarks>
    public static Cliques Of(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new(new CliqueQuestion(graph, new Lazy<PermutationGroup>(() => graph.Automorphisms(), LazyThreadSafetyMode.PublicationOnly)), new());
    }

    /// <summary>Keeps the cliques to which no vertex can be added.</summary>
    public Cliques Maximal() => With(_question with { IsMaximal = true });

    /// <summary>Keeps the largest of the cliques that meet the other conditions, in place of any size asked for before.</summary>
    /// <remarks>Every run, and every shard, first finds that size. <see cref="SearchOptions.CountsBySize"/> reports it.</remarks>
    public Cliques Maximum() => With(_question with { Size = null, IsMaximum = true });

    /// <summary>Keeps the cliques with exactly <paramref name="size"/> vertices, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public Cliques OfSize(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return With(_question with { Size = size, IsMaximum = false });
    }

    /// <summary>Keeps the cliques that a group maps to themselves. Classes are then taken under the symmetries that normalise it.</summary>
    /// <remarks>The search then adds whole orbits, so with one thread the results come in the lex order of their orbits.</remarks>
    /// <param name="group">Any group on the vertices, which need not preserve the edges. It adds to any group prescribed before.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of vertices.</exception>
    public Cliques InvariantUnder(PermutationGroup group) =>
        With(_question with { Prescribed = Groups.Join(_question.Prescribed, Groups.OfDegree(group, _question.Graph.VertexCount, "vertices")) });

    /// <summary>Takes classes under this group, in place of all automorphisms.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of vertices, or a generator is not an automorphism.</exception>
    public Cliques UpTo(PermutationGroup group)
    {
        foreach (Permutation generator in Groups.OfDegree(group, _question.Graph.VertexCount, "vertices").Generators)
        {
            if (!_question.Graph.IsAutomorphism(generator))
            {
                throw new ArgumentException($"The generator {generator} is not an automorphism of the graph.", nameof(group));
            }
        }

        return With(_question with { Symmetries = new Lazy<PermutationGroup>(group) });
    }

    /// <inheritdoc cref="Circuits.ToDownset"/>
    /// <param name="options">The memory budget; null for the default.</param>
    public CliqueDownset ToDownset(SearchOptions? options = null)
    {
        RequireNoLambdas();
        return new CliqueStrategy(_question, Rules, options ?? new()).Downset;
    }

    private protected override Cliques With(UserRules<ReadOnlySpan<int>, ImmutableArray<int>> rules) => new(_question, rules);

    private protected override Strategy<ReadOnlySpan<int>, ImmutableArray<int>> CreateStrategy(UserRules<ReadOnlySpan<int>, ImmutableArray<int>> rules, SearchOptions options) =>
        new CliqueStrategy(_question, rules, options);

    private protected override IEnumerable<(Search<ImmutableArray<int>> Search, string Difference)> Shuffled(SearchSummary first, Func<int, Permutation> shuffle)
    {
        var newLabels = shuffle(_question.Graph.VertexCount);
        var shuffled = _question with
        {
            Graph = _question.Graph.Relabel(newLabels),
            Symmetries = new(_question.Symmetries.Value.Relabel(newLabels)),
            Prescribed = _question.Prescribed?.Relabel(newLabels),
        };
        yield return (With(shuffled), Relabeling.Difference);
    }

    private Cliques With(CliqueQuestion question) => new(question, Rules);
}
