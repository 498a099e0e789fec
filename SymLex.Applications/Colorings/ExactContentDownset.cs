using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>
/// The colourings whose only rule is an exact content. It has the elements and the results of their cover, for far less work.
/// </summary>
/// <remarks>The colours are placed one after the other, so the size of a subset tells which colour comes next.</remarks>
internal readonly struct ExactContentDownset : IDownset<ExactContentDownset.Node>
{
    private readonly int _siteCount;

    // For each size: the first element of the colour that comes next, and how many sites it needs after the next.
    private readonly (int First, int Further)[] _steps;

    private ExactContentDownset(int siteCount, int elementCount, (int First, int Further)[] steps)
    {
        _siteCount = siteCount;
        _steps = steps;
        ElementCount = elementCount;
    }

    public int ElementCount { get; }

    /// <summary>Null for any other rules.</summary>
    public static ExactContentDownset? Of(ColoringQuestion question, ColoringCover cover)
    {
        var rules = question.Rules;
        bool hasOnlyContent = rules.Conflicts is null && rules.Forbidden.IsEmpty && question.Prescribed is null;
        bool hasFiller = cover.Fillers.Length > 0 && cover.Fillers[0] != ColoringCover.None;
        bool isExact = rules.Content.Length == rules.ColorCount
            && rules.Content.All(rule => rule.Least == rule.Most && rule.Sites.Length == rules.SiteCount);
        if (!hasOnlyContent || !hasFiller || !isExact)
        {
            return null;
        }

        var steps =
            from rule in rules.Content
            where rule.Color != cover.Fillers[0]
            let first = cover.OptionOf(site: 0, rule.Color)
            orderby first
            from placed in Enumerable.Range(1, rule.Least)
            select (first, rule.Least - placed);
        return new(rules.SiteCount, cover.Choices.Length, [.. steps]);
    }

    public Node CreateNode() => new() { Blank = Bits.Create(_siteCount) };

    public NodeKind Start(ref Node root)
    {
        if (_steps.Length == 0)
        {
            return NodeKind.Result;
        }

        Bits.Fill(root.Blank, _siteCount);
        Aim(ref root, size: 0);
        return NodeKind.Branch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in Node parent, ref Node node) =>
        subset.Length == _steps.Length ? NodeKind.Result : NodeKind.Branch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Confirm(ReadOnlySpan<int> subset, in Node parent, ref Node node, NodeKind kind)
    {
        if (kind == NodeKind.Branch)
        {
            for (int word = 0; word < node.Blank.Length; word++)
            {
                node.Blank[word] = parent.Blank[word];
            }

            Bits.Remove(node.Blank, subset[^1] - parent.First);
            Aim(ref node, subset.Length);
        }

        return kind;
    }

    /// <summary>The next site must leave enough blank ones after it for the rest of its colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Aim(ref Node node, int size)
    {
        var (first, further) = _steps[size];
        int end = _siteCount;
        while (further > 0)
        {
            end--;
            further -= Bits.Contains(node.Blank, end) ? 1 : 0;
        }

        node.First = first;
        node.EndSite = end;
    }

    internal struct Node : INodeData
    {
        /// <summary>The sites that have no colour yet.</summary>
        public ulong[] Blank;

        /// <summary>The element that gives site 0 the colour that comes next.</summary>
        public int First;

        /// <summary>The next site lies before this one.</summary>
        public int EndSite;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int NextCandidate(int from)
        {
            int site = Bits.Next(Blank, Math.Max(0, from - First));
            return site >= 0 && site < EndSite ? First + site : -1;
        }
    }
}
