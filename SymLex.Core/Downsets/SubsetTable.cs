namespace SymLex;

/// <summary>The elements of a <see cref="SubsetDownset"/>, with the pairs that go together as rows of bits.</summary>
/// <remarks>
/// The elements are the user's points or, under a prescribed group, those of its orbits whose points go together. In that
/// case a single point can still spoil maximality, so the points follow as further rows and columns. These spoilers are
/// never chosen.
/// </remarks>
internal sealed record SubsetTable
{
    private readonly InvariantOrbits? _orbits;

    public SubsetTable(int pointCount, PairTable? pairs, PermutationGroup? prescribed, int? size, bool isMaximal, long memoryBudget)
    {
        if (prescribed is { Generators.IsEmpty: false })
        {
            Func<int, int, bool> areCompatible = pairs is null ? static (_, _) => true : pairs.AreCompatible;
            _orbits = InvariantOrbits.Find(pointCount, prescribed.GeneratorArrays, areCompatible);
        }

        PointCount = pointCount;
        ElementCount = _orbits?.Count ?? pointCount;
        Weights = [.. Enumerable.Range(0, ElementCount).Select(element => _orbits?[element].Length ?? 1)];
        GreatestWeight = Weights.DefaultIfEmpty(1).Max();

        // Where all pairs go together, only the whole set is maximal.
        IsMaximal = isMaximal && pairs is not null;
        LeastSize = Math.Max(size ?? 0, isMaximal && pairs is null ? pointCount : 0);
        GreatestSize = size ?? int.MaxValue;
        if (pairs is not null)
        {
            Rows = _orbits is null ? pairs.Rows : BuildOrbitRows(pairs, memoryBudget);
        }
    }

    public int PointCount { get; }

    public int ElementCount { get; }

    public bool IsMaximal { get; }

    /// <summary>The fewest points of a result.</summary>
    public int LeastSize { get; init; }

    public int GreatestSize { get; }

    /// <summary>For each element or spoiler, those whose points all go with all of its own. Null if all do.</summary>
    public ulong[][]? Rows { get; }

    /// <summary>The number of points in each element.</summary>
    public int[] Weights { get; }

    public int GreatestWeight { get; }

    public bool HasOrbits => _orbits is not null;

    /// <summary>Whether it has no rule at all.</summary>
    public bool IsFree => Rows is null && !HasOrbits && LeastSize == 0 && GreatestSize == int.MaxValue;

    /// <summary>The set of all elements, which frames share where there are no rows.</summary>
    public ulong[] Everything => field ??= CreateFullSet();

    public static SubsetTable Free(int pointCount) =>
        new(pointCount, pairs: null, prescribed: null, size: null, isMaximal: false, memoryBudget: 0);

    /// <summary>How symmetries that normalise the prescribed group act on the elements.</summary>
    public PermutationGroup OnElements(PermutationGroup symmetries) =>
        _orbits is { } orbits ? symmetries.Induce(ElementCount, symmetry => orbits.Induce(point => symmetry[point])) : symmetries;

    /// <summary>The points of a set of elements in increasing order, which may be written to the buffer.</summary>
    public ReadOnlySpan<int> Decode(ReadOnlySpan<int> elements, Span<int> buffer)
    {
        if (_orbits is null)
        {
            return elements;
        }

        int count = 0;
        foreach (int element in elements)
        {
            _orbits[element].CopyTo(buffer[count..]);
            count += Weights[element];
        }

        buffer[..count].Sort();
        return buffer[..count];
    }

    private ulong[] CreateFullSet()
    {
        ulong[] set = Bits.Create(ElementCount);
        Bits.Fill(set, ElementCount);
        return set;
    }

    private ulong[][] BuildOrbitRows(PairTable pairs, long memoryBudget)
    {
        int rowCount = ElementCount + (IsMaximal ? PointCount : 0);
        long bytes = (long)rowCount * Bits.WordCount(rowCount) * sizeof(ulong);
        MemoryBudget.ThrowIfExceeded($"The adjacency matrix of {PointCount} elements", bytes, memoryBudget);
        ulong[][] rows = new ulong[rowCount][];
        ulong[] common = Bits.Create(PointCount);
        for (int row = 0; row < rowCount; row++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            Bits.Fill(common, PointCount);
            ReadOnlySpan<int> points = row < ElementCount ? _orbits![row] : [row - ElementCount];
            foreach (int point in points)
            {
                Bits.Intersect(common, pairs.RowOf(point), common);
            }

            rows[row] = RowOfPartners(common, rowCount);
        }

        return rows;
    }

    /// <summary>The orbits and spoilers that lie within some points.</summary>
    private ulong[] RowOfPartners(ulong[] points, int rowCount)
    {
        ulong[] row = Bits.Create(rowCount);
        for (int point = Bits.Next(points, 0); point >= 0; point = Bits.Next(points, point + 1))
        {
            int element = _orbits!.OrbitOf(point);
            bool startsOrbit = element >= 0 && _orbits[element][0] == point;
            if (startsOrbit && HasAll(points, _orbits[element]))
            {
                Bits.Add(row, element);
            }

            if (IsMaximal)
            {
                Bits.Add(row, ElementCount + point);
            }
        }

        return row;
    }

    private static bool HasAll(ulong[] set, ReadOnlySpan<int> points)
    {
        foreach (int point in points)
        {
            if (!Bits.Contains(set, point))
            {
                return false;
            }
        }

        return true;
    }
}
