using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>
/// The flats, each as its greedy (lex-first) basis; the results are the hyperplanes. <see cref="Cocircuits.ToDownset"/> makes one.
/// </summary>
/// <remarks>
/// Flats of one rank compare as their greedy bases do, so this finds the same representatives as <see cref="CoplanarDownset"/>,
/// at the depth of the rank instead of the size of the hyperplane. A symmetry keeps the flats but not their bases, so its
/// frames are <see cref="IClosureNode"/>s, and every search of it compares flats. All workers may share the downset.
/// </remarks>
public readonly struct FlatDownset : IDownset<FlatNode>
{
    private readonly Func<Tableau> _createTableau;
    private readonly int _hyperplaneRank;

    internal FlatDownset(Configuration configuration, PermutationGroup symmetries)
    {
        _createTableau = Tableau.Factory(configuration, TableauUse.Flats);
        _hyperplaneRank = configuration.Rank - 1;
        Symmetries = symmetries;
    }

    /// <inheritdoc cref="CircuitDownset.Symmetries"/>
    public PermutationGroup Symmetries { get; }

    /// <inheritdoc/>
    public int ElementCount => Symmetries.Degree;

    /// <summary>
    /// For a checker of closures: gives the points that the flat under test gained over its parent. Only the downset
    /// that <see cref="Search()"/> hands to a worker's checker has it.
    /// </summary>
    /// <exception cref="InvalidOperationException">This is the downset that all workers share.</exception>
    /// <seealso cref="LexMinChecker.CreateClosureFactory"/>
    public Func<ReadOnlySpan<int>> Gained => Classes is { } classes
        ? classes.Gained
        : throw new InvalidOperationException("Only one worker's own downset knows its flat under test. Start from Search().");

    /// <summary>Null in the downset that all workers share.</summary>
    private ParallelClasses? Classes { get; init; }

    /// <inheritdoc cref="CircuitDownset.Search"/>
    public DownsetSearch<FlatDownset, FlatNode, NoPruner<FlatNode>> Search()
    {
        var shared = this;
        return Subsets.Of<FlatDownset, FlatNode>(() => shared.ForOneWorker()).UpTo(Symmetries);
    }

    /// <inheritdoc cref="CircuitDownset.Decode"/>
    public SignedSet Decode(ReadOnlySpan<int> subset) => CreateReader().Result(subset);

    /// <inheritdoc/>
    public FlatNode CreateNode() => new(new Flat(_createTableau(), Classes ?? new(ElementCount)));

    /// <inheritdoc/>
    public NodeKind Start(ref FlatNode root)
    {
        root.Flat.BecomeRoot();
        return _hyperplaneRank < 0 ? NodeKind.None : KindAt(0);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in FlatNode parent, ref FlatNode node)
    {
        node.Flat.BecomeChild(parent.Flat, subset[^1]);
        return KindAt(subset.Length);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in FlatNode parent, ref FlatNode node, NodeKind kind)
    {
        if (kind == NodeKind.Branch)
        {
            node.Flat.FindClasses();
        }

        return kind;
    }

    internal FlatDownset ForOneWorker() => this with { Classes = new(ElementCount) };

    internal SignedSetReader CreateReader() => new CocircuitReader(ElementCount, _createTableau, takesSpans: true);

    private NodeKind KindAt(int rank) => rank == _hyperplaneRank ? NodeKind.Result : NodeKind.Branch;
}
