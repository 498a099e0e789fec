namespace SymLex;

/// <summary>A graph with its vertices in smallest-last order: each has the fewest neighbours among itself and those before it.</summary>
internal sealed class DegeneracyOrder
{
    // The rows may take one part in so many of the budget.
    private const int BudgetPerRows = 4;

    // The given rows may have further rows and columns, which are ignored.
    private DegeneracyOrder(ulong[][] rows, int count)
    {
        Words = Bits.WordCount(count);
        ElementOf = FindOrder(rows, count);
        VertexOf = ImageArrays.Inverse(ElementOf);
        Rows = new ulong[checked(count * Words)];
        for (int element = 0; element < count; element++)
        {
            foreach (int neighbor in NeighborsOf(rows[element], count))
            {
                Bits.Add(Rows.AsSpan(VertexOf[element] * Words, Words), VertexOf[neighbor]);
            }
        }

        // The search colours from the last element down. On random graphs either order may need a few more colours by chance.
        const double Tolerance = 1.1;
        int[] lastFirst = [.. Enumerable.Range(0, count).Reverse()];
        IsAsGoodAsGiven = CountColors(rows, ElementOf) <= Tolerance * CountColors(rows, lastFirst);
    }

    /// <summary>
    /// False if the elements came in an order that shows a structure, such as the rows of a board, and so gives better bounds.
    /// </summary>
    public bool IsAsGoodAsGiven { get; }

    public int Words { get; }

    public int[] ElementOf { get; }

    public int[] VertexOf { get; }

    /// <summary>The neighbours of each vertex, one row after the other.</summary>
    public ulong[] Rows { get; }

    /// <summary>The graph of the pairs that go together; null if all do, if elements have weights, or if it is too large.</summary>
    public static DegeneracyOrder? Of(SubsetTable table, long budget)
    {
        int count = table.ElementCount;
        long words = (long)count * Bits.WordCount(count);
        bool fits = words <= Math.Min(budget / BudgetPerRows / sizeof(ulong), Array.MaxLength);
        return table is { Rows: { } rows, GreatestWeight: 1 } && fits ? new(rows, count) : null;
    }

    /// <summary>The colours that a greedy colouring takes.</summary>
    private static int CountColors(ulong[][] rows, int[] order)
    {
        // For each colour, the neighbours of its elements.
        List<ulong[]> blocked = [];
        foreach (int element in order)
        {
            CancellationScope.ThrowIfCancellationRequested();
            ulong[]? free = blocked.Find(neighbors => !Bits.Contains(neighbors, element));
            if (free is null)
            {
                blocked.Add([.. rows[element]]);
            }
            else
            {
                Bits.Union(free, rows[element], free);
            }
        }

        return blocked.Count;
    }

    private static int[] FindOrder(ulong[][] rows, int count)
    {
        int[] degrees = [.. rows.Take(count).Select(row => NeighborsOf(row, count).Count())];
        var queue = new PriorityQueue<int, (int, int)>(degrees.Select(static (degree, element) => (element, (degree, element))));
        bool[] isPlaced = new bool[count];
        int[] order = new int[count];
        for (int place = count - 1; place >= 0; place--)
        {
            // A degree only falls, so the older entries of an element come out after the newest.
            int next = queue.Dequeue();
            while (isPlaced[next])
            {
                next = queue.Dequeue();
            }

            isPlaced[next] = true;
            order[place] = next;
            foreach (int neighbor in NeighborsOf(rows[next], count).Where(neighbor => !isPlaced[neighbor]))
            {
                degrees[neighbor]--;
                queue.Enqueue(neighbor, (degrees[neighbor], neighbor));
            }
        }

        return order;
    }

    private static IEnumerable<int> NeighborsOf(ulong[] row, int count)
    {
        CancellationScope.ThrowIfCancellationRequested();
        for (int neighbor = Bits.Next(row, 0); neighbor >= 0 && neighbor < count; neighbor = Bits.Next(row, neighbor + 1))
        {
            yield return neighbor;
        }
    }
}
