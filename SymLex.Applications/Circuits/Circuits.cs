using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The signed circuits of a configuration: its minimal dependent sets, with the signs of their dependence.</summary>
/// <remarks>
/// A pair of opposite signatures counts once, and is reported with its least label positive. A class is represented by
/// the circuit with the lex-least support.
/// </remarks>
public sealed class Circuits : Search<SignedSet>
{
    private readonly Configuration _configuration;
    private readonly PermutationGroup? _group;

    private Circuits(Configuration configuration, PermutationGroup? group)
    {
        _configuration = configuration;
        _group = group;
    }

    /// <summary>The circuits of a configuration, up to its <see cref="Configuration.Symmetries"/>.</summary>
    public static Circuits Of(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new Circuits(configuration, group: null);
    }

    /// <summary>Takes classes under this group, in place of the configuration's own.</summary>
    /// <exception cref="ArgumentException">A generator is not a symmetry of the configuration; the message names it.</exception>
    public Circuits UpTo(PermutationGroup group)
    {
        _configuration.VerifySymmetries(group);
        return new Circuits(_configuration, group);
    }

    /// <inheritdoc/>
    protected override SearchPlan<SignedSet> Prepare(SearchOptions options, CancellationToken cancellationToken)
    {
        options.Phase?.Report(Phases.Symmetries);
        var group = _group ?? _configuration.Symmetries;
        var createTableau = Tableau.Factory(_configuration, TableauUse.Circuits);
        var tableaux = new TableauStack(createTableau);
        var builder = new SignedSetBuilder(_configuration.Count);
        var search = Subsets.Of<CircuitDownset, CircuitNode>(new CircuitDownset(_configuration.Count, createTableau));
        return search.UpTo(group).Plan(support => Sign(support, tableaux, builder)) with
        {
            Invariance = Invariance.Proven,
            Identity = () => $"circuits {ConfigurationIdentity.Of(_configuration)}",
        };
    }

    /// <inheritdoc/>
    protected override IEnumerable<(Search<SignedSet> Search, string Difference)> Rephrase(SearchSummary first, Func<int, Permutation> shuffle)
    {
        var newLabels = shuffle(_configuration.Count);
        yield return (new Circuits(_configuration.Relabel(newLabels), (_group ?? _configuration.Symmetries).Relabel(newLabels)), Relabeling.Difference);
    }

    // The last point's column writes it as a combination of the others.
    private static SignedSet Sign(ReadOnlySpan<int> support, TableauStack tableaux, SignedSetBuilder builder)
    {
        var tableau = tableaux.Choose(support[..^1]);
        for (int row = 0; row < tableau.Depth; row++)
        {
            builder.Add(support[row], tableau.Sign(row, support[^1]));
        }

        builder.Add(support[^1], -tableau.ScaleSign);
        return builder.Build();
    }
}
