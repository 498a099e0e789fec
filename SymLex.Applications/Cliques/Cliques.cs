using System.Collections.Immutable;
using System.Diagnostics;
using CliqueRules = SymLex.SearchRules<System.ReadOnlySpan<int>, System.Collections.Immutable.ImmutableArray<int>>;

namespace SymLex.Applications;

/// <summary>The cliques of a graph, each given as its vertices in increasing order.</summary>
/// <remarks>
/// Each method returns a new search and leaves this one as it is. Conditions combine in any order: a result meets them all.
/// </remarks>
public sealed class Cliques : BuiltInSearch<Cliques, ReadOnlySpan<int>, ImmutableArray<int>>
{
    private readonly CliqueQuestion _question;

    private Cliques(CliqueQuestion question, CliqueRules rules)
        : base(rules) => _question = question;

    /// <summary>All cliques of a graph, the empty one included, up to all its automorphisms.</summary>
    /// <remarks>For independent sets, pass the graph's <see cref="Graph.Complement"/>.</remarks>
    public static Cliques Of(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var automorphisms = new Lazy<PermutationGroup>(() => graph.Automorphisms(), LazyThreadSafetyMode.PublicationOnly);
        return new Cliques(new CliqueQuestion(graph, automorphisms), new CliqueRules());
    }

    /// <summary>Keeps the cliques to which no vertex can be added.</summary>
    /// <remarks>They are maximal in the graph. A clique stays out if only <c>Where</c> keeps it from growing.</remarks>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public Cliques Maximal() => With(_question.Data.Maximal());

    /// <summary>Reports the minimal sets of vertices that are no clique or that <c>Where</c> refuses, in place of the cliques.</summary>
    /// <exception cref="InvalidOperationException">The search is for maximal or largest cliques.</exception>
    public Cliques CoMinimal() => WithIfConsistent(_question with { Data = _question.Data.CoMinimal() });

    /// <summary>Keeps the largest of the cliques that meet the other conditions, in place of any size asked for before.</summary>
    /// <remarks>Every run, and every shard, first finds that size. <see cref="SearchOptions.CountsBySize"/> reports it.</remarks>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public Cliques Maximum() => WithIfConsistent(_question with { Data = _question.Data with { Size = null }, IsMaximum = true });

    /// <summary>Keeps the cliques with exactly <paramref name="size"/> vertices, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public Cliques OfSize(int size) => With(_question with { Data = _question.Data.OfSize(size), IsMaximum = false });

    /// <summary>Keeps the cliques in which every two vertices go together, as if the other edges were not there.</summary>
    /// <param name="areCompatible">Asked once about each edge, with the lesser vertex first. The group must keep the answer.</param>
    public Cliques Pairwise(Func<int, int, bool> areCompatible)
    {
        ArgumentNullException.ThrowIfNull(areCompatible);
        var edges = _question.Graph.Edges().Where(edge => areCompatible(edge.First, edge.Second));
        return With(_question with { Graph = Graph.FromEdges(_question.Graph.VertexCount, edges) });
    }

    /// <summary>Keeps the cliques that a group maps to themselves. Classes are then taken under the symmetries that normalise it.</summary>
    /// <remarks>The search then adds whole orbits, so with one thread the results come in the lex order of their orbits.</remarks>
    /// <param name="group">Any group on the vertices, which need not preserve the edges. It adds to any group prescribed before.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of vertices.</exception>
    public Cliques InvariantUnder(PermutationGroup group) =>
        With(_question.Data.InvariantUnder(Groups.OfDegree(group, _question.Graph.VertexCount, "vertices")));

    /// <summary>Takes classes under this group, in place of all automorphisms.</summary>
    /// <exception cref="ArgumentException">
    /// The group's degree is not the number of vertices, or a generator is not an automorphism.
    /// </exception>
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

    /// <summary>Finds one largest clique that meets the conditions other than a size; <see cref="Optimum{T}.Value"/> is its size.</summary>
    /// <param name="options">How to run; null for the defaults. A limit, shard or checkpoint is ignored.</param>
    /// <param name="cancellationToken">
    /// Stops the search, whose <see cref="SearchCanceledException"/> keeps the largest clique so far.
    /// </param>
    /// <remarks>
    /// The clique is any member of its class, and need not be the least. If only the empty one
    /// meets the conditions, there is none.
    /// </remarks>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public Optimum<ImmutableArray<int>> FindLargest(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        long started = Stopwatch.GetTimestamp();
        using var scope = new CancellationScope(cancellationToken);
        options ??= new();
        var question = Maximum()._question;
        var group = CliqueStrategy.FindGroup(question, options);
        int[]? largest = null;
        try
        {
            CliqueStrategy.FindLargest(question, group, Rules, options, clique => largest = clique);
            return Outcome();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            // Finding the stabiliser of the clique so far must not be cancelled in turn.
            var token = CancellationScope.Token;
            using var never = new CancellationTokenSource();
            using var finishing = new CancellationScope(never.Token);
            throw SearchCanceledException.With(Outcome(), token);
        }

        Optimum<ImmutableArray<int>> Outcome()
        {
            var best = largest is null ? null : ClassOfClique(largest, group);
            return new(best, largest?.Length, new()
            {
                Classes = best is null ? 0 : 1,
                Total = best?.Size ?? 0,
                Group = group,
                GroupOrder = group.Order,
                IsComplete = true,
                Method = "search",
                Elapsed = Stopwatch.GetElapsedTime(started),
            });
        }
    }

    /// <inheritdoc cref="Circuits.ToDownset"/>
    /// <param name="options">The memory budget; null for the default.</param>
    public CliqueDownset ToDownset(SearchOptions? options = null)
    {
        RequireOnlyBuiltInRules(hasOtherRules: _question.Data.IsCoMinimal);
        return new(CliqueStrategy.Create(_question, Rules, options ?? new()).Downset);
    }

    private protected override Cliques With(CliqueRules rules) => new(_question, rules);

    private protected override Strategy<ReadOnlySpan<int>, ImmutableArray<int>> CreateStrategy(
        CliqueRules rules, SearchOptions options) => CliqueStrategy.Create(_question, rules, options);

    private protected override IEnumerable<(Search<ImmutableArray<int>> Search, string Difference)> Shuffled(
        SearchSummary first, Func<int, Permutation> shuffle)
    {
        var newLabels = shuffle(_question.Graph.VertexCount);
        var shuffled = _question with
        {
            Graph = _question.Graph.Relabel(newLabels),
            Symmetries = new(_question.Symmetries.Value.Relabel(newLabels)),
            Data = _question.Data.Relabel(newLabels),
        };
        yield return (With(shuffled), Relabeling.Difference);
    }

    private static Orbit<ImmutableArray<int>> ClassOfClique(int[] clique, PermutationGroup group)
    {
        var stabilizer = group.SetStabilizer(clique);
        return new([.. clique], group.Order / stabilizer.Order, _ => stabilizer);
    }

    private Cliques With(CliqueQuestion question) => new(question, Rules);

    private Cliques With(DataRules data) => With(_question with { Data = data });

    private Cliques WithIfConsistent(CliqueQuestion question)
    {
        if (question.IsMaximum && question.Data.IsCoMinimal)
        {
            throw new InvalidOperationException("A search is for the largest cliques or for co-minimal sets, not for both.");
        }

        return With(question);
    }
}
