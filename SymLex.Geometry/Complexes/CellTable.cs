using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>
/// Numbers the cells, facets and circuits of a configuration as they are met, so that work on triangulations needs
/// no arithmetic after a short while, and no table of all simplices ever. Thread-safe; what is known is read without a lock.
/// </summary>
internal sealed class CellTable(Configuration configuration)
{
    // Rough sizes: an entry of a map beyond its labels, and a cell's two references for each point.
    private const int BytesPerEntry = 120;
    private const long BytesPerCellAndPoint = 16;

    private const int InitialCells = 64;

    private readonly Lock _lock = new();
    private readonly LabelMap<Cell> _cells = new();
    private readonly LabelMap<StrongBox<int>> _facets = new();
    private readonly LabelMap<Circuit> _circuits = new();
    private readonly LabelMap<StrongBox<BigInteger>> _determinants = new();
    private volatile Cell[] _cellsById = new Cell[InitialCells];

    public Configuration Configuration => configuration;

    public int PointCount { get; } = configuration.Count;

    public int Rank { get; } = configuration.Rank;

    public int CellCount => _cells.Count;

    public int FacetCount => _facets.Count;

    public int CircuitCount => _circuits.Count;

    /// <summary>A rough figure for the memory that the table holds.</summary>
    public long Bytes
    {
        get
        {
            // A cell is reckoned as two entries and a circuit as four.
            long entries = (2L * CellCount) + FacetCount + (4L * CircuitCount) + _determinants.Count;
            long entryBytes = BytesPerEntry + (sizeof(int) * (long)Rank);
            return (BytesPerCellAndPoint * PointCount * CellCount) + (entryBytes * entries);
        }
    }

    public Cell this[int id] => _cellsById[id];

    /// <exception cref="ArgumentException">The labels do not increase, are out of range or are dependent.</exception>
    public Cell CellOf(ReadOnlySpan<int> labels) => _cells.Find(labels) ?? AddCell(labels);

    /// <summary>Replaces the contents of a list by the cells whose labels stand one after another.</summary>
    /// <exception cref="ArgumentException">They are not the labels of one or more cells.</exception>
    public void FindCells(ReadOnlySpan<int> labels, List<Cell> cells)
    {
        // In rank 0 the one cell has no labels.
        bool makesSimplices = Rank == 0 ? labels.IsEmpty : !labels.IsEmpty && labels.Length % Rank == 0;
        if (!makesSimplices)
        {
            throw new ArgumentException($"{labels.Length} labels do not make one or more simplices of {Rank}.", nameof(labels));
        }

        cells.Clear();
        do
        {
            cells.Add(CellOf(labels[..Rank]));
            labels = labels[Rank..];
        }
        while (!labels.IsEmpty);
    }

    public Triangulation ToTriangulation(ReadOnlySpan<Cell> cells)
    {
        Cell[] sorted = cells.ToArray();
        Array.Sort(sorted, static (left, right) => left.Labels.AsSpan().SequenceCompareTo(right.Labels));
        int[] labels = new int[sorted.Length * Rank];
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i].Labels.CopyTo(labels.AsSpan(i * Rank));
        }

        return new Triangulation(Rank, labels);
    }

    /// <summary>The circuit in the cell and one other point, signed so that this point is positive.</summary>
    public Circuit CircuitOf(Cell cell, int point) => cell.Circuits[point] ?? AddCircuit(cell, point);

    /// <summary>The cells in which the point takes the place of a negative element of <see cref="CircuitOf"/>.</summary>
    public Cell[] Exchanges(Cell cell, int point)
    {
        Cell[]?[] known = cell.Exchanges ??= new Cell[]?[PointCount];
        return known[point] ??= FindExchanges(cell, point);
    }

    /// <summary>The other points that lie in the cell or on its boundary.</summary>
    public int[] CoveredPoints(Cell cell) => cell.CoveredPoints ??= FindCoveredPoints(cell);

    /// <summary>Whether the point lies in the cell or on its boundary.</summary>
    public bool Covers(Cell cell, int point)
    {
        for (int position = 0; position < Rank; position++)
        {
            if (Side(cell, position, point) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The sign of the point's coordinate for the vertex at this position: -1 if it lies beyond the opposite facet.</summary>
    public int Side(Cell cell, int position, int point)
    {
        lock (_lock)
        {
            return Cofactor(cell, position, point).Sign * cell.Orientation;
        }
    }

    /// <summary>The cell with one vertex exchanged for another point.</summary>
    public Cell Replace(Cell cell, int leaving, int entering)
    {
        Span<int> labels = stackalloc int[Rank];
        cell.Labels.AsSpan().Replace(labels, leaving, entering);
        LabelSigns.Sort(labels);
        return CellOf(labels);
    }

    private Cell[] FindExchanges(Cell cell, int point) =>
        Array.ConvertAll(CircuitOf(cell, point).Negative, leaving => Replace(cell, leaving, point));

    private int[] FindCoveredPoints(Cell cell) =>
        Array.FindAll(SubsetOrder.First(PointCount), point => !cell.Labels.AsSpan().Contains(point) && Covers(cell, point));

    private Cell AddCell(ReadOnlySpan<int> labels)
    {
        lock (_lock)
        {
            if (_cells.Find(labels) is { } known)
            {
                return known;
            }

            int[] sorted = labels.ToArray();
            LabelSigns.Sort(sorted);
            BigInteger determinant = Determinant(sorted);
            if (determinant.IsZero || !labels.SequenceEqual(sorted))
            {
                throw new ArgumentException($"{Triangulation.Format(labels)} is not a simplex with increasing labels.", nameof(labels));
            }

            int[] facets = new int[Rank];
            for (int i = 0; i < Rank; i++)
            {
                facets[i] = NumberFacet([.. labels[..i], .. labels[(i + 1)..]]);
            }

            return Register(new Cell(CellCount, sorted, facets, determinant, PointCount));
        }
    }

    private int NumberFacet(int[] labels)
    {
        StrongBox<int> number = _facets.Find(labels) ?? _facets.Add(labels, new(FacetCount));
        return number.Value;
    }

    private Cell Register(Cell cell)
    {
        Cell[] cells = _cellsById;
        if (cell.Id == cells.Length)
        {
            Array.Resize(ref cells, 2 * cells.Length);
        }

        cells[cell.Id] = cell;
        _cellsById = cells;
        return _cells.Add(cell.Labels, cell);
    }

    private Circuit AddCircuit(Cell cell, int point)
    {
        lock (_lock)
        {
            // Cramer's rule. The key lists the support in order, with each negative label complemented.
            Span<int> key = stackalloc int[Rank + 1];
            var coefficients = new BigInteger[Rank + 1];
            int placeOfPoint = ~cell.Labels.AsSpan().BinarySearch(point);
            int size = 0;
            for (int i = 0; i <= Rank; i++)
            {
                bool isPoint = i == placeOfPoint;
                int position = i < placeOfPoint ? i : i - 1;
                int label = isPoint ? point : cell.Labels[position];
                BigInteger coefficient = isPoint ? cell.Volume : -cell.Orientation * Cofactor(cell, position, point);
                if (!coefficient.IsZero)
                {
                    coefficients[size] = coefficient;
                    key[size] = coefficient.Sign > 0 ? label : ~label;
                    size++;
                }
            }

            Circuit circuit = _circuits.Find(key[..size]) ?? Register(key[..size].ToArray(), coefficients[..size]);
            cell.Circuits[point] = circuit;
            return circuit;
        }
    }

    private Circuit Register(int[] key, BigInteger[] coefficients)
    {
        int[] positive = Array.FindAll(key, label => label >= 0);
        int[] negative = Array.ConvertAll(Array.FindAll(key, label => label < 0), label => ~label);
        Inequality? inequality = configuration is PointConfiguration
            ? new Inequality(Array.ConvertAll(key, label => label < 0 ? ~label : label), coefficients)
            : null;
        return _circuits.Add(key, new Circuit(CircuitCount, positive, negative, inequality));
    }

    /// <summary>The determinant of the cell with the point in place of the vertex at this position.</summary>
    private BigInteger Cofactor(Cell cell, int position, int point)
    {
        Span<int> labels = stackalloc int[Rank];
        cell.Labels.CopyTo(labels);
        labels[position] = point;
        int sign = LabelSigns.Sort(labels);
        return sign == 0 ? BigInteger.Zero : sign * Determinant(labels);
    }

    private BigInteger Determinant(ReadOnlySpan<int> labels)
    {
        if (configuration is not PointConfiguration points)
        {
            return configuration.Orientation(labels);
        }

        if (_determinants.Find(labels) is { } known)
        {
            return known.Value;
        }

        if (labels.ContainsAnyExceptInRange(0, PointCount - 1))
        {
            throw new ArgumentException($"{Triangulation.Format(labels)} has a label outside 0 to {PointCount - 1}.", nameof(labels));
        }

        BigInteger determinant = points.Coordinates.Minors.Determinant(labels);
        _determinants.Add(labels.ToArray(), new(determinant));
        return determinant;
    }
}
