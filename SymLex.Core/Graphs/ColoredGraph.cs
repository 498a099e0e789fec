using CommunityToolkit.HighPerformance;

namespace SymLex;

/// <summary>A directed graph with coloured vertices and arcs, stored by rows: what the automorphism search works on.</summary>
internal sealed class ColoredGraph(int[] vertexColors, int[] starts, int[] heads, int[] arcColors, bool isDirected)
{
    // For each vertex, the latest row that was marked and has an arc to it, and that arc's colour.
    private readonly (long Row, int Color)[] _marks = new (long, int)[vertexColors.Length];
    private long _row;

    public int[] VertexColors { get; } = vertexColors;

    public int VertexCount => VertexColors.Length;

    /// <summary>The graph of a matrix. One colour needs no arcs, and if most entries share a colour, it is that one.</summary>
    public static ColoredGraph FromMatrix(int size, ReadOnlySpan<int> colors)
    {
        int background = MajorityCandidate(colors);
        var matrix = colors.AsSpan2D(size, size);
        int[] diagonal = new int[size];
        int[] starts = new int[size + 1];
        List<int> heads = [];
        List<int> arcColors = [];
        for (int row = 0; row < size; row++)
        {
            ReadOnlySpan<int> entries = matrix.GetRowSpan(row);
            for (int column = 0; column < size; column++)
            {
                if (column != row && entries[column] != background)
                {
                    heads.Add(column);
                    arcColors.Add(entries[column]);
                }
            }

            diagonal[row] = entries[row];
            starts[row + 1] = heads.Count;
        }

        return new ColoredGraph(diagonal, starts, [.. heads], [.. arcColors], isDirected: true);
    }

    public ReadOnlySpan<int> Heads(int vertex) => heads.AsSpan(starts[vertex]..starts[vertex + 1]);

    public ReadOnlySpan<int> ArcColors(int vertex) => arcColors.AsSpan(starts[vertex]..starts[vertex + 1]);

    /// <summary>Whether a permutation keeps every colour and takes every arc to an arc. One thread at a time may ask.</summary>
    /// <param name="images">The permutation.</param>
    /// <param name="moved">The vertices that it does not fix. Only their arcs are looked at, unless arcs have a direction.</param>
    public bool IsAutomorphism(int[] images, List<int> moved)
    {
        foreach (int vertex in isDirected ? Enumerable.Range(0, VertexCount) : moved)
        {
            if (VertexColors[vertex] != VertexColors[images[vertex]] || !KeepsArcsFrom(vertex, images))
            {
                return false;
            }
        }

        return true;
    }

    private bool KeepsArcsFrom(int vertex, int[] images)
    {
        _row++;
        int image = images[vertex];
        for (int arc = starts[image]; arc < starts[image + 1]; arc++)
        {
            _marks[heads[arc]] = (_row, arcColors[arc]);
        }

        for (int arc = starts[vertex]; arc < starts[vertex + 1]; arc++)
        {
            if (_marks[images[heads[arc]]] != (_row, arcColors[arc]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The value that more than half of the entries have, if there is one, by Boyer and Moore's vote.</summary>
    private static int MajorityCandidate(ReadOnlySpan<int> values)
    {
        int candidate = 0;
        int lead = 0;
        foreach (int value in values)
        {
            if (lead == 0)
            {
                candidate = value;
            }

            lead += value == candidate ? 1 : -1;
        }

        return candidate;
    }
}
