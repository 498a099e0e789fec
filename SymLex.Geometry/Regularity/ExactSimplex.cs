using System.Numerics;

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
            _rows[_tight[column]][column] = _rows[^1][column] = BigInteger.One;
        }
    }

    /// <summary>Heights that are 0 on the cell and satisfy all inequalities, or null if there are none.</summary>
    public static BigInteger[]? Solve(int pointCount, Cell cell, ReadOnlySpan<Circuit> system)
    {
        var simplex = new ExactSimplex(pointCount, cell);
        for (bool stalled = false; ;)
        {
            CancellationScope.ThrowIfCancellationRequested();
            BigInteger[] heights = Array.ConvertAll(simplex._rows[..^1], row => row[^1]);

            // Bland's rule cannot cycle, but is slow, so it rules only while the objective stands still.
            int violated = simplex.FindViolated(system, heights, takeFirst: stalled);
            if (violated < 0)
            {
                return heights;
            }

            BigInteger[] entering = violated < pointCount ? [.. simplex._rows[violated]] : simplex.Express(system[violated - pointCount].Inequality);
            int column = simplex.RatioTest(entering);
            if (column < 0)
            {
                return null;
            }

            stalled = simplex._rows[^1][column].IsZero;
            simplex.Pivot(entering, column, violated);
        }
    }

    private int FindViolated(ReadOnlySpan<Circuit> system, BigInteger[] heights, bool takeFirst)
    {
        BigInteger least = BigInteger.Zero;
        int worst = -1;
        for (int i = 0; i < _pointCount + system.Length && !(takeFirst && worst >= 0); i++)
        {
            BigInteger slack = i < _pointCount ? heights[i] : system[i - _pointCount].Inequality.Evaluate(heights) - _denominator;
            if (slack < least)
            {
                (least, worst) = (slack, i);
            }
        }

        return worst;
    }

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

    private int RatioTest(BigInteger[] entering)
    {
        BigInteger[] costs = _rows[^1];
        int best = -1;
        for (int column = 0; column < _tight.Length; column++)
        {
            if (entering[column].Sign > 0)
            {
                int order = best < 0 ? -1 : (costs[column] * entering[best]).CompareTo(costs[best] * entering[column]);
                best = order < 0 || (order == 0 && _tight[column] < _tight[best]) ? column : best;
            }
        }

        return best;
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
