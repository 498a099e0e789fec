using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>
/// The dual simplex method in doubles, for heights that give every scaled inequality a value of at least 1.
/// It only proposes heights or a contradiction; <see cref="Certificates"/> decides.
/// </summary>
/// <remarks>
/// The vertices of one cell stay at height 0. The other heights are kept as affine functions of the slacks of as many
/// tight inequalities. So a pivot costs the same however many inequalities there are, and more can be added at any time.
/// </remarks>
internal sealed class ApproximateSimplex
{
    // An inequality counts as met from this value on. Any positive one would do in exact arithmetic; this one survives rounding.
    private const double Satisfied = 1.0 / 64;

    // A coefficient nearer to 0 than this is taken for a rounding error.
    private const double Negligible = 1e-9;

    // The search for a violated inequality looks at so many at a time.
    private const int PricingBlock = 192;

    // The method gives up after so many pivots, and so many more for each tight inequality.
    private const int BasePivots = 100;
    private const int PivotsPerColumn = 20;

    private readonly int _pointCount;
    private readonly int _stride;

    // One row for each point and a last one for the objective, with a column for each tight inequality.
    private readonly double[] _rows;
    private readonly double[] _heights;

    // For each column, the place of its tight inequality in the system.
    private readonly int[] _tight;

    // The violated inequality, written in the slacks of the tight ones.
    private readonly double[] _entering;

    public ApproximateSimplex(int pointCount, int rank)
    {
        _pointCount = pointCount;
        _tight = new int[pointCount - rank];
        _stride = RowKernel.PaddedLength(_tight.Length);
        _rows = new double[(pointCount + 1) * _stride];
        _heights = new double[pointCount + 1];
        _entering = new double[_stride];
    }

    public enum Outcome
    {
        Feasible,
        Infeasible,
        Stalled,
    }

    public ReadOnlySpan<double> Heights => _heights.AsSpan(0, _pointCount);

    /// <summary>After <see cref="Outcome.Infeasible"/>, the inequality that cannot be met.</summary>
    private int Violated { get; set; }

    /// <summary>Starts at the vertex where the first inequalities are tight.</summary>
    /// <remarks>These must be the ones that the cell has with each other point in turn.</remarks>
    public void Start(Cell cell, ReadOnlySpan<Circuit> system)
    {
        Array.Clear(_rows);
        Array.Clear(_heights);
        int column = 0;
        for (int point = 0; point < _pointCount; point++)
        {
            // Only the cell's own vertices have no circuit with it.
            if (cell.Circuits[point] is not null)
            {
                Inequality inequality = system[column].Inequality;
                double height = 1 / inequality.Scaled[inequality.Labels.AsSpan().IndexOf(point)];
                _heights[point] = height;
                Row(point)[column] = height;
                Row(_pointCount)[column] = UnevenCost(point);
                _tight[column] = column;
                column++;
            }
        }
    }

    /// <summary>Goes on from the vertex of another instance, whose tight inequalities must still have their places.</summary>
    public void CopyFrom(ApproximateSimplex other)
    {
        other._rows.CopyTo(_rows.AsSpan());
        other._heights.CopyTo(_heights.AsSpan());
        other._tight.CopyTo(_tight.AsSpan());
    }

    /// <summary>Pivots until all inequalities hold. The first <paramref name="satisfied"/> are known to hold now.</summary>
    public Outcome Solve(ReadOnlySpan<Circuit> system, int satisfied)
    {
        int maxPivots = BasePivots + (PivotsPerColumn * _tight.Length);
        for (int pivots = 0; pivots < maxPivots; pivots++)
        {
            Violated = FindViolated(system, pivots == 0 ? satisfied : 0, out double value);
            if (Violated < 0)
            {
                return Outcome.Feasible;
            }

            Express(system[Violated].Inequality);
            int column = RatioTest();
            if (column < 0)
            {
                return Outcome.Infeasible;
            }

            Pivot(column, slack: value - 1);
        }

        return Outcome.Stalled;
    }

    /// <summary>
    /// After <see cref="Outcome.Infeasible"/>, lists scaled inequalities, and positive weights with which their
    /// sum seems to be the contradiction 0 &gt; 0.
    /// </summary>
    public void WriteContradiction(ReadOnlySpan<Circuit> system, List<Circuit> circuits, List<double> weights)
    {
        circuits.Clear();
        weights.Clear();
        circuits.Add(system[Violated]);
        weights.Add(1);
        for (int column = 0; column < _tight.Length; column++)
        {
            if (_entering[column] < -Negligible)
            {
                circuits.Add(system[_tight[column]]);
                weights.Add(-_entering[column]);
            }
        }
    }

    /// <summary>A cost just above 1. Uneven costs make ties in the ratio test, and with them cycling, unlikely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double UnevenCost(int point)
    {
        // The multiples of the golden ratio have fractional parts that stay well apart.
        const double GoldenFraction = 0.6180339887;
        const double Spread = 1.0 / 8;
        return 1 + (Spread * ((point * GoldenFraction) % 1));
    }

    private Span<double> Row(int point) => _rows.AsSpan(point * _stride, _stride);

    /// <summary>The worst inequality in the last block that has a violated one, since the newest are the likeliest to fail.</summary>
    private int FindViolated(ReadOnlySpan<Circuit> system, int from, out double value)
    {
        ReadOnlySpan<double> heights = _heights;
        double least = Satisfied;
        int worst = -1;
        for (int end = system.Length; end > from && worst < 0; end -= PricingBlock)
        {
            for (int i = Math.Max(from, end - PricingBlock); i < end; i++)
            {
                double estimate = system[i].Inequality.Estimate(heights);
                if (estimate < least)
                {
                    least = estimate;
                    worst = i;
                }
            }
        }

        value = least;
        return worst;
    }

    private void Express(Inequality inequality)
    {
        Array.Clear(_entering);
        for (int i = 0; i < inequality.Labels.Length; i++)
        {
            RowKernel.AddMultiple(_entering, inequality.Scaled[i], Row(inequality.Labels[i]));
        }
    }

    /// <summary>The column that raises the entering inequality at the least cost for each unit, or -1 if none raises it.</summary>
    private int RatioTest()
    {
        ReadOnlySpan<double> costs = Row(_pointCount);
        double bestCost = 1;
        double bestRate = 0;
        int best = -1;
        for (int column = 0; column < _tight.Length; column++)
        {
            double rate = _entering[column];
            if (rate > Negligible && costs[column] * bestRate < bestCost * rate)
            {
                best = column;
                bestCost = costs[column];
                bestRate = rate;
            }
        }

        return best;
    }

    private void Pivot(int column, double slack)
    {
        double[] heights = _heights;
        double reciprocal = 1 / _entering[column];
        for (int point = 0; point < heights.Length; point++)
        {
            Span<double> row = Row(point);
            double factor = row[column] * reciprocal;
            if (factor != 0)
            {
                RowKernel.AddMultiple(row, -factor, _entering);
                row[column] = factor;
                heights[point] -= factor * slack;
            }
        }

        _tight[column] = Violated;
    }
}
