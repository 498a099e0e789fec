using System.Numerics;
using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>
/// A configuration written in a basis that starts with some chosen points: a column for each point, a pivot row for
/// each chosen one, and residual rows for the rest. A point lies in the span of the chosen ones if its residue is zero.
/// </summary>
/// <remarks>A search has one for each depth. Each is written from the one above by a single pivot.</remarks>
internal abstract class Tableau(Configuration configuration, TableauUse use)
{
    /// <summary>What <see cref="HashDirections"/> writes for a column in the span, and for no other.</summary>
    public const long HashOfZero = long.MinValue;

    // A step needs twice the bits of a minor, and two more.
    private const int MaxBitsForInt128 = 63;

    // The prime by which the hash of a column's support is multiplied at each row.
    private const int SupportHashFactor = 1021;

    private const long NoStamp = -1;

    // Each pivot takes a new stamp, by which a child knows whether it was written from this very state.
    private long _stamp;

    // The parent's stamp and the chosen point when this was last written. Only ChooseOnce notes a stamp.
    private long _parentStamp = NoStamp;
    private int _point;

    public int Rank { get; } = configuration.Rank;

    /// <summary>The number of points.</summary>
    public int Count { get; } = configuration.Count;

    /// <summary>Each point is the column of its label, until <see cref="Keep"/> drops some.</summary>
    public int ColumnCount { get; private set; } = configuration.Count;

    /// <summary>The number of chosen points, and so of pivot rows.</summary>
    public int Depth { get; private protected set; }

    /// <summary>The sign of the factor by which all entries are scaled.</summary>
    public abstract int ScaleSign { get; }

    /// <summary>The first row that a pivot must keep up to date.</summary>
    private protected int FirstRow => use == TableauUse.Circuits ? 0 : Depth;

    /// <summary>Makes tableaux with no chosen points, in the fastest arithmetic that is provably exact for the configuration.</summary>
    public static Func<Tableau> Factory(Configuration configuration, TableauUse use)
    {
        if (configuration is not PointConfiguration points)
        {
            var chirotope = configuration.ToChirotope();
            return () => new ChirotopeTableau(chirotope, use);
        }

        long bits = FractionFree.MinorBits(points.Coordinates.Integral);
        if (bits <= DoubleTableau.MaxBits && points.Rank <= DoubleTableau.MaxRank)
        {
            return () => new DoubleTableau(points, use);
        }

        if (bits <= MaxBitsForInt128)
        {
            return () => new IntegerTableau<Int128>(points, use);
        }

        return () => new IntegerTableau<BigInteger>(points, use);
    }

    /// <summary>Becomes the parent with one more chosen point, which must lie outside the span of the others.</summary>
    public void Choose(Tableau parent, int point)
    {
        _parentStamp = NoStamp;
        _point = point;
        _stamp++;
        Depth = parent.Depth + 1;
        ColumnCount = parent.ColumnCount;
        int row = parent.Depth;
        while (parent.Sign(row, point) == 0)
        {
            row++;
        }

        Pivot(parent, row, point, firstColumn: use == TableauUse.Circuits ? point : 0);
    }

    /// <summary>Like <see cref="Choose"/>, unless that was done already. The parent must be the same object each time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ChooseOnce(Tableau parent, int point)
    {
        if (_point != point || _parentStamp != parent._stamp)
        {
            Choose(parent, point);
            _parentStamp = parent._stamp;
        }
    }

    /// <summary>Keeps, of the columns from <paramref name="first"/> on, only these increasing ones, and moves them together.</summary>
    public void Keep(int first, ReadOnlySpan<int> columns)
    {
        MoveColumns(columns, first);
        ColumnCount = first + columns.Length;
    }

    /// <summary>Whether a later point forms a circuit with all chosen ones.</summary>
    public bool Closes(int point) => Spans(point) && CountNonZero(point, 0, Depth) == Depth;

    public abstract int Sign(int row, int point);

    public bool Spans(int point) => CountNonZero(point, Depth, Rank) == 0;

    /// <summary>Sorts the points from one on by what they would add to the chosen ones. Bits before that one mean nothing.</summary>
    /// <param name="from">The first point of interest.</param>
    /// <param name="independent">Receives the points outside the span.</param>
    /// <param name="closing">Receives the points that form a circuit with all chosen ones; empty if they are not wanted.</param>
    public virtual void Classify(int from, Span<ulong> independent, Span<ulong> closing)
    {
        independent.Clear();
        closing.Clear();
        for (int point = from; point < Count; point++)
        {
            if (!Spans(point))
            {
                Bits.Add(independent, point);
            }
            else if (!closing.IsEmpty && CountNonZero(point, 0, Depth) == Depth)
            {
                Bits.Add(closing, point);
            }
        }
    }

    /// <summary>Writes a number for each column, equal for those whose residues are parallel.</summary>
    /// <param name="hashes">Has room for a multiple of 64 points.</param>
    /// <returns>Whether the converse holds too, so that <see cref="AreParallel"/> need not be asked.</returns>
    public virtual bool HashDirections(Span<long> hashes)
    {
        for (int column = 0; column < ColumnCount; column++)
        {
            // A hash of which rows are not zero.
            long support = HashOfZero;
            for (int row = Depth; row < Rank; row++)
            {
                if (Sign(row, column) != 0)
                {
                    // Clearing the sign bit keeps it apart from HashOfZero.
                    support = ((SupportHashFactor * support) + row) & long.MaxValue;
                }
            }

            hashes[column] = support;
        }

        return false;
    }

    /// <summary>Whether two points outside the span have parallel residues, and so extend it to the same flat.</summary>
    public abstract bool AreParallel(int point, int other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected static void MoveEntries<T>(Span<T> row, ReadOnlySpan<int> columns, int firstTarget)
    {
        var targets = row.Slice(firstTarget, columns.Length);
        for (int index = 0; index < columns.Length; index++)
        {
            targets[index] = row[columns[index]];
        }
    }

    private protected abstract void Pivot(Tableau parent, int pivotRow, int point, int firstColumn);

    private protected abstract void MoveColumns(ReadOnlySpan<int> columns, int firstTarget);

    private int CountNonZero(int point, int firstRow, int endRow)
    {
        int count = 0;
        for (int row = firstRow; row < endRow; row++)
        {
            count += Math.Abs(Sign(row, point));
        }

        return count;
    }
}

/// <summary>Which part of a tableau a search reads, and so which part a pivot must write.</summary>
internal enum TableauUse
{
    /// <summary>All rows, for the points from the last chosen one on.</summary>
    Circuits,

    /// <summary>The residual rows, for all points.</summary>
    Flats,
}
