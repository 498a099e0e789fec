namespace SymLex.Applications;

/// <summary>Rank-pruning: a hyperplane holds every point of its span, and needs enough later points to reach its rank.</summary>
/// <remarks>It has no state, so all workers may share it.</remarks>
public readonly struct RankPruner : IPruner<CoplanarNode>
{
    /// <inheritdoc/>
    public Pruning Prune(ReadOnlySpan<int> subset, in CoplanarNode node)
    {
        // The least point of the span that is still missing may not be skipped. If it was skipped already, no child is left.
        int missing = FirstMissing(subset, node);
        int from = subset.IsEmpty ? 0 : subset[^1] + 1;
        if (missing < from || !CanReachHyperplane(node.Span, from, node.Scratch))
        {
            return Pruning.Cut;
        }

        return Pruning.StopAfter(missing);
    }

    /// <summary>The least point of the span that the subset lacks, or <see cref="int.MaxValue"/>.</summary>
    private static int FirstMissing(ReadOnlySpan<int> subset, in CoplanarNode node)
    {
        int position = 0;
        for (int point = 0; point < node.Span.Count; point++)
        {
            if (Bits.Contains(node.OutsideSpan, point))
            {
                continue;
            }

            if (position == subset.Length || subset[position] != point)
            {
                return point;
            }

            position++;
        }

        return int.MaxValue;
    }

    private static bool CanReachHyperplane(Tableau span, int from, Lazy<Tableau[]> scratch)
    {
        for (int point = from; point < span.Count && span.Depth < span.Rank - 1; point++)
        {
            if (!span.Spans(point))
            {
                // The two scratch tableaux take turns, since each is written from the other.
                var larger = scratch.Value[span.Depth % 2];
                larger.Choose(span, point);
                span = larger;
            }
        }

        return span.Depth == span.Rank - 1;
    }
}
