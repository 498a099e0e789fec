namespace SymLex.Benchmarks;

/// <summary>
/// The baseline for covers: a plain count by Knuth's dancing links with colours, always on the item with the fewest options.
/// </summary>
/// <remarks>The first nodes head the items' columns, and the next one heads the list of the open primary items.</remarks>
internal sealed class DancingLinks
{
    // A node is settled if its item has been given the node's colour, so that it restricts nothing any more.
    private const int NoColor = 0, Settled = -1;

    private readonly Node[] _nodes;
    private readonly int[] _sizes;
    private readonly int _head;

    public DancingLinks(int[][] options)
        : this(Array.ConvertAll(options, static items => new ColoredOption(items, [])))
    {
    }

    public DancingLinks(ColoredOption[] options)
    {
        var uses = Array.ConvertAll(
            options,
            static option => option.Primary.Select(static item => (Item: item, Color: NoColor)).Concat(option.Secondary).ToArray());
        int primaryCount = options.Max(static option => option.Primary.Max()) + 1;
        _head = uses.Max(static row => row.Max(static use => use.Item)) + 1;
        _nodes = new Node[_head + 1 + uses.Sum(static row => row.Length)];
        _sizes = new int[_head];
        for (int item = 0; item <= _head; item++)
        {
            _nodes[item] = new() { Left = item, Right = item, Up = item, Down = item, Item = item };
        }

        LinkInRing([.. Enumerable.Range(0, primaryCount), _head]);
        int next = _head + 1;
        foreach (var row in uses)
        {
            AddRow(next, row);
            next += row.Length;
        }
    }

    public long Count()
    {
        int best = _nodes[_head].Right;
        if (best == _head)
        {
            return 1;
        }

        for (int item = best; item != _head; item = _nodes[item].Right)
        {
            best = _sizes[item] < _sizes[best] ? item : best;
        }

        long count = 0;
        Cover(best);
        for (int row = _nodes[best].Down; row != best; row = _nodes[row].Down)
        {
            for (int node = _nodes[row].Right; node != row; node = _nodes[node].Right)
            {
                Commit(_nodes[node]);
            }

            count += Count();
            for (int node = _nodes[row].Left; node != row; node = _nodes[node].Left)
            {
                Retract(_nodes[node]);
            }
        }

        Uncover(best);
        return count;
    }

    private void AddRow(int first, (int Item, int Color)[] uses)
    {
        foreach (var (place, (item, color)) in uses.Index())
        {
            int above = _nodes[item].Up;
            _nodes[first + place] = new() { Up = above, Down = item, Item = item, Color = color };
            _nodes[above].Down = first + place;
            _nodes[item].Up = first + place;
            _sizes[item]++;
        }

        LinkInRing([.. Enumerable.Range(first, uses.Length)]);
    }

    private void LinkInRing(int[] ring)
    {
        foreach (var (place, node) in ring.Index())
        {
            int next = ring[(place + 1) % ring.Length];
            _nodes[node].Right = next;
            _nodes[next].Left = node;
        }
    }

    private void Commit(in Node node)
    {
        if (node.Color == NoColor)
        {
            Cover(node.Item);
        }
        else if (node.Color != Settled)
        {
            Purify(node.Item, node.Color);
        }
    }

    private void Retract(in Node node)
    {
        if (node.Color == NoColor)
        {
            Uncover(node.Item);
        }
        else if (node.Color != Settled)
        {
            Unpurify(node.Item, node.Color);
        }
    }

    private void Cover(int item)
    {
        var nodes = _nodes;
        nodes[nodes[item].Left].Right = nodes[item].Right;
        nodes[nodes[item].Right].Left = nodes[item].Left;
        for (int row = nodes[item].Down; row != item; row = nodes[row].Down)
        {
            Hide(row);
        }
    }

    private void Uncover(int item)
    {
        var nodes = _nodes;
        for (int row = nodes[item].Up; row != item; row = nodes[row].Up)
        {
            Unhide(row);
        }

        nodes[nodes[item].Left].Right = item;
        nodes[nodes[item].Right].Left = item;
    }

    private void Purify(int item, int color)
    {
        for (int row = _nodes[item].Down; row != item; row = _nodes[row].Down)
        {
            if (_nodes[row].Color == color)
            {
                _nodes[row].Color = Settled;
            }
            else
            {
                Hide(row);
            }
        }
    }

    private void Unpurify(int item, int color)
    {
        for (int row = _nodes[item].Up; row != item; row = _nodes[row].Up)
        {
            if (_nodes[row].Color == Settled)
            {
                _nodes[row].Color = color;
            }
            else
            {
                Unhide(row);
            }
        }
    }

    /// <summary>Takes the other nodes of an option out of their columns.</summary>
    private void Hide(int row)
    {
        var nodes = _nodes;
        for (int node = nodes[row].Right; node != row; node = nodes[node].Right)
        {
            if (nodes[node].Color != Settled)
            {
                nodes[nodes[node].Up].Down = nodes[node].Down;
                nodes[nodes[node].Down].Up = nodes[node].Up;
                _sizes[nodes[node].Item]--;
            }
        }
    }

    private void Unhide(int row)
    {
        var nodes = _nodes;
        for (int node = nodes[row].Left; node != row; node = nodes[node].Left)
        {
            if (nodes[node].Color != Settled)
            {
                nodes[nodes[node].Up].Down = node;
                nodes[nodes[node].Down].Up = node;
                _sizes[nodes[node].Item]++;
            }
        }
    }

    private struct Node
    {
        public int Left, Right, Up, Down, Item, Color;
    }
}
