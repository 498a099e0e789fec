namespace SymLex.Benchmarks;

/// <summary>The arcs of a finite plane.</summary>
internal readonly struct NoThreeOnALine : IDownset<FreeElements>
{
    private readonly ulong[,][] _lineThrough;

    public NoThreeOnALine(int pointCount, int[][] lines)
    {
        _lineThrough = new ulong[pointCount, pointCount][];
        foreach (int[] line in lines)
        {
            ulong[] points = FreeElements.SetOf(pointCount, line);
            foreach (var (first, second) in line.SelectMany(first => line.Select(second => (first, second))))
            {
                _lineThrough[first, second] = points;
            }
        }
    }

    public int ElementCount => _lineThrough.GetLength(0);

    public FreeElements CreateNode() => new(ElementCount);

    public NodeKind Start(ref FreeElements root)
    {
        Bits.Fill(root.Free, ElementCount);
        return NodeKind.Result | NodeKind.Branch;
    }

    public NodeKind Extend(ReadOnlySpan<int> subset, in FreeElements parent, ref FreeElements node) => NodeKind.Result | NodeKind.Branch;

    public NodeKind Confirm(ReadOnlySpan<int> subset, in FreeElements parent, ref FreeElements node, NodeKind kind)
    {
        parent.Free.CopyTo(node.Free, 0);
        foreach (int point in subset[..^1])
        {
            Bits.Except(node.Free, _lineThrough[point, subset[^1]], node.Free);
        }

        return kind;
    }
}
