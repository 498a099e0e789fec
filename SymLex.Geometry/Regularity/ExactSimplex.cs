using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>
/// The dual simplex method in integers of any size, for non-negative heights that give every inequality a value of
/// at least 1. It is the slow twin of <see cref="ApproximateSimplex"/>, and decides what that cannot.
/// </summary>
/// <remarks>
/// Asking for non-negative heights loses nothing, because a regular triangulation has heights that are 0 on any one cell
/// and positive elsewhere. Constraints are numbered with these bounds first, then the inequalities.
/// </remarks>
internal sealed class ExactSimplex
{
    private readonly int _pointCount;

    // One row for each point and a last one for the objective; one column for each tight constraint and a last one
    // for the present value. All entries are to be divided by the denominator.
    private readonly BigInteger[][] _rows;
    private readonly int[] _tight;
    private BigInteger _denominator = BigInteger.One;

    private ExactSimplex(int pointCount, Cell cell)
    {
        _pointCount = pointCount;
        _tight = [.. Enumerable.Range(0, pointCount).Except(cell.Labels)];
        _rows = new BigInteger[pointCount + 1][];
        for (int row = 0; row < _rows.Length; row++)
        {
            _rows[row] = new BigInteger[_tight.Length + 1];
        }

        for (int column = 0; column < _tight.Length; column++)
        {
            _rows[_tight[column]][column] = BigInteger.One;
            Costs[column] = BigInteger.One;
        }
    }

    private BigInteger[] Costs => _rows[^1];

    /// <summary>Heights that are 0 on the cell and satisfy all inequalities, or null if there are none.</summary>
    public static BigInteger[]? Solve(int pointCount, Cell cell, ReadOnlySpan<Circuit> system) =>
        new ExactSimplex(pointCount, cell).Solve(system);

    private BigInteger[]? Solve(ReadOnlySpan<Circuit> system)
    {
        bool isStalled = false;
        while (true)
        {
            CancellationScope.ThrowIfCancellationRequested();
            BigInteger[] heights = Array.ConvertAll(_rows[..^1], row => row[^1]);

            // Bland's rule cannot cycle, but is slow, so it is used only while the objective stands still.
            int violated = FindViolated(system, heights, takeFirst: isStalled);
            if (violated < 0)
            {
                return heights;
            }

            BigInteger[] entering = violated < _pointCount ? [.. _rows[violated]] : Express(system[violated - _pointCount].Inequality);
            int column = RatioTest(entering);
            if (column < 0)
            {
                return null;
            }

            isStalled = Costs[column].IsZero;
            Pivot(entering, column, violated);
        }
    }

    /// <summary>The first or else the worst of the violated constraints, or -1 if all hold.</summary>
    private int FindViolated(ReadOnlySpan<Circuit> system, BigInteger[] heights, bool takeFirst)
    {
        BigInteger least = BigInteger.Zero;
        int worst = -1;
        for (int i = 0; i < _pointCount + system.Length; i++)
        {
            BigInteger slack = i < _pointCount ? heights[i] : system[i - _pointCount].Inequality.Evaluate(heights) - _denominator;
            if (slack < least)
            {
                if (takeFirst)
                {
                    return i;
                }

                least = slack;
                worst = i;
            }
        }

        return worst;
    }

    /// <summary>The slack of an inequality, as a row of the tableau.</summary>
    private BigInteger[] Express(Inequality inequality)
    {
        var row = new BigInteger[_tight.Length + 1];
        row[^1] = -_denominator;
        for (int i = 0; i < inequality.Labels.Length; i++)
        {
            IntegerVectors.SubtractMultiple(row, -inequality.Coefficients[i], _rows[inequality.Labels[i]]);
        }

        return row;
    }

    /// <summary>The column that raises the entering row at the least cost for each unit, or -1 if none raises it.</summary>
    private int RatioTest(BigInteger[] entering)
    {
        int best = -1;
        for (int column = 0; column < _tight.Length; column++)
        {
            if (entering[column].Sign > 0 && (best < 0 || IsCheaper(entering, column, best)))
            {
                best = column;
            }
        }

        return best;
    }

    /// <summary>Compares the ratios of two columns. A tie goes to the earlier constraint, as Bland's rule asks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCheaper(BigInteger[] entering, int column, int other)
    {
        int order = (Costs[column] * entering[other]).CompareTo(Costs[other] * entering[column]);
        return order < 0 || (order == 0 && _tight[column] < _tight[other]);
    }

    private void Pivot(BigInteger[] entering, int column, int constraint)
    {
        foreach (BigInteger[] row in _rows)
        {
            BigInteger factor = row[column];
            FractionFree.Reduce(row, factor, entering, entering[column], _denominator, row);
            row[column] = factor;
        }

        _denominator = entering[column];
        _tight[column] = constraint;
    }
}
