namespace SymLex.Benchmarks;

/// <summary>The baseline for covers: a plain count of exact covers by Knuth's dancing links, always on the item with the fewest options.</summary>
/// <remarks>The first nodes head the items' columns, and the last item is the head of the list of open ones.</remarks>
internal sealed class DancingLinks
{
    private readonly Node[] _nodes;
    private readonly int[] _sizes;
    private readonly int _head;

    public DancingLinks(int itemCount, int[][] options)
    {
        (_nodes, _sizes, _head) = (new Node[itemCount + 1 + options.Sum(static option => option.Length)], new int[itemCount], itemCount);
        for (int item = 0; item <= itemCount; item++)
        {
            _nodes[item] = new((item + itemCount) % (itemCount + 1), (item + 1) % (itemCount + 1), item, item, item);
        }

        int next = itemCount + 1;
        foreach (int[] option in options)
        {
            int first = next;
            foreach (var (place, item) in option.Index())
            {
                _nodes[next] = new(first + ((place + option.Length - 1) % option.Length), first + ((place + 1) % option.Length), _nodes[item].Up, item, item);
                _nodes[item].Up = _nodes[_nodes[item].Up].Down = next++;
                _sizes[item]++;
            }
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
                Cover(_nodes[node].Item);
            }

            count += Count();
            for (int node = _nodes[row].Left; node != row; node = _nodes[node].Left)
            {
                Uncover(_nodes[node].Item);
            }
        }

        Uncover(best);
        return count;
    }

    private void Cover(int item)
    {
        var nodes = _nodes;
        (nodes[nodes[item].Left].Right, nodes[nodes[item].Right].Left) = (nodes[item].Right, nodes[item].Left);
        for (int row = nodes[item].Down; row != item; row = nodes[row].Down)
        {
            for (int node = nodes[row].Right; node != row; node = nodes[node].Right)
            {
                (nodes[nodes[node].Up].Down, nodes[nodes[node].Down].Up) = (nodes[node].Down, nodes[node].Up);
                _sizes[nodes[node].Item]--;
            }
        }
    }

    private void Uncover(int item)
    {
        var nodes = _nodes;
        for (int row = nodes[item].Up; row != item; row = nodes[row].Up)
        {
            for (int node = nodes[row].Left; node != row; node = nodes[node].Left)
            {
                nodes[nodes[node].Up].Down = nodes[nodes[node].Down].Up = node;
                _sizes[nodes[node].Item]++;
            }
        }

        nodes[nodes[item].Left].Right = nodes[nodes[item].Right].Left = item;
    }

    private record struct Node(int Left, int Right, int Up, int Down, int Item);
}
