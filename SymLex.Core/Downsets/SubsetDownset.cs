using System.Collections.Immutable;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>
/// The rules of a search from <see cref="Subsets"/> as a struct downset. <see cref="PredicateSearch.ToDownset"/> makes one.
/// </summary>
/// <remarks>It holds all rules of the search, has the same elements, and may be shared by all workers.</remarks>
public readonly struct SubsetDownset : IDownset<SubsetNode>
{
    private readonly SubsetTable _table;
    private readonly int _leastSize;
    private readonly int _greatestSize;

    // Each frame has a judge of its own, so that the downset can be shared.
    private readonly Func<Judge>? _createJudge;

    internal SubsetDownset(SubsetTable table, PermutationGroup symmetries, Func<Judge>? createJudge = null)
    {
        _table = table;
        _leastSize = table.LeastSize;
        _greatestSize = table.GreatestSize;
        _createJudge = createJudge;
        Symmetries = symmetries;
    }

    /// <summary>The group of the search, on the elements.</summary>
    public PermutationGroup Symmetries { get; }

    /// <inheritdoc/>
    public int ElementCount => _table.ElementCount;

    /// <summary>What the spot check of its lambdas has found, for the summary of every search of it.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// The search of this downset up to <see cref="Symmetries"/>, to which
    /// <see cref="SubsetPruner"/> and your own pruners can be added.
    /// </summary>
    public DownsetSearch<SubsetDownset, SubsetNode, NoPruner<SubsetNode>> Search() =>
        Subsets.Of<SubsetDownset, SubsetNode>(this).UpTo(Symmetries);

    /// <summary>The positions of the search's elements that a subset stands for, in increasing order.</summary>
    /// <remarks>That is the subset itself, unless the downset is from <see cref="PredicateSearch.ToDownsetOfOrbits"/>.</remarks>
    public ImmutableArray<int> Decode(ReadOnlySpan<int> subset)
    {
        int[] buffer = new int[_table.HasOrbits ? _table.PointCount : 0];
        return [.. Decode(subset, buffer)];
    }

    /// <summary>Like <see cref="Decode(ReadOnlySpan{int})"/>, without allocating.</summary>
    /// <param name="subset">The elements, in increasing order.</param>
    /// <param name="buffer">Room for all elements of the search. The answer is a part of it, or the subset itself.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlySpan<int> Decode(ReadOnlySpan<int> subset, Span<int> buffer) => _table.Decode(subset, buffer);

    /// <summary>The same downset on the same tables, without its results below some size.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SubsetDownset WithLeastSize(int size) => new(_table with { LeastSize = Math.Max(size, _leastSize) }, Symmetries, _createJudge);

    /// <summary>
    /// The same rules for the frontier method, for <see cref="SearchPlan{T}.States"/>. It leaves out all lambdas except
    /// those of <c>Pairwise</c>.
    /// </summary>
    /// <param name="options">The memory budget.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CountPlan ToCountPlan(SearchOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return CoverPlans.Of(_table, Symmetries, prescribed: null, options.MemoryBudget);
    }

    /// <summary>
    /// Finds a largest set whose pairs go together, in turns with a search that knows the
    /// symmetries. It ignores all other rules.
    /// </summary>
    /// <param name="findLarger">Gives the elements of a set that is larger than some size, or null if there is none.</param>
    /// <param name="onLarger">Is told the elements of each set that is larger than all before.</param>
    /// <param name="options">The memory budget.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void FindLargest(Func<int, int[]?> findLarger, Action<int[]> onLarger, SearchOptions options)
    {
        ArgumentNullException.ThrowIfNull(findLarger);
        ArgumentNullException.ThrowIfNull(onLarger);
        ArgumentNullException.ThrowIfNull(options);
        new LargestClique(findLarger, onLarger).Find(DegeneracyOrder.Of(_table, options.MemoryBudget), Symmetries.Order);
    }

    /// <inheritdoc/>
    public string Describe(ReadOnlySpan<int> subset) => SetText.Of(Decode(subset));

    /// <inheritdoc/>
    public SubsetNode CreateNode() => new(_table, _createJudge?.Invoke());

    /// <inheritdoc/>
    public NodeKind Start(ref SubsetNode root)
    {
        if (_table.Rows is { } rows)
        {
            Bits.Fill(root.Common, rows.Length);
        }

        root.Size = 0;
        var kind = KindOf(in root, canGrow: Bits.Next(root.Common, 0) >= 0, from: 0);
        return root.Judge?.Start(kind) ?? kind;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in SubsetNode parent, ref SubsetNode node)
    {
        int element = subset[^1];
        node.Size = parent.Size + _table.Weights[element];
        bool canGrow = true;
        if (_table.Rows is { } rows)
        {
            canGrow = Bits.Intersect(parent.Common, rows[element], node.Common);
        }

        var kind = KindOf(in node, canGrow, element + 1);
        return node.Judge is null ? kind : Narrow(subset, kind, node.Judge);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in SubsetNode parent, ref SubsetNode node, NodeKind kind) =>
        node.Judge is null ? kind : Confirm(subset, kind, node.Judge);

    // These two stay out of the search loop, which mostly has no judge.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static NodeKind Narrow(ReadOnlySpan<int> subset, NodeKind kind, Judge judge) => judge.Narrow(subset, kind);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static NodeKind Confirm(ReadOnlySpan<int> subset, NodeKind kind, Judge judge) => judge.Confirm(subset, kind);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeKind KindOf(in SubsetNode node, bool canGrow, int from)
    {
        bool isResult = node.Size >= _leastSize && node.Size <= _greatestSize && !(_table.IsMaximal && canGrow);
        bool isBranch = canGrow && node.Size < _greatestSize && node.NextCandidate(from) >= 0;
        return (isResult ? NodeKind.Result : NodeKind.None) | (isBranch ? NodeKind.Branch : NodeKind.None);
    }
}
