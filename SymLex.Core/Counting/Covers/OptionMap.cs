using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Gives the options of a connected problem coordinates, such that options with a common quota or a conflict lie close.</summary>
/// <remarks>
/// The axes are the smoothest functions on the options: the first eigenvectors of averaging over neighbours. For a board in
/// any disguise they run along its sides, the longest first. They start as distances, which are nearly right on a long strip.
/// </remarks>
internal sealed class OptionMap
{
    public const int AxisCount = 3;

    // The rounds of smoothing that are made however small the effort.
    private const int LeastRounds = 8;

    // Beyond this many rounds, the axes of any board that can be counted hardly change.
    private const int MostRounds = 600;

    // After so many rounds the axes are made orthonormal again, and compared with what they were.
    private const int RoundsAtOnce = 8;

    // An axis has settled once the cosine of the angle by which those rounds have turned it is this close to 1.
    private const double NegligibleChange = 1e-7;

    private readonly CoverRules _rules;
    private readonly double[] _weights;
    private readonly double[] _quotaMeans;

    /// <param name="rules">A connected problem.</param>
    /// <param name="effort">About how many additions it may take.</param>
    public OptionMap(CoverRules rules, double effort)
    {
        _rules = rules;
        _quotaMeans = new double[rules.Quotas.Length];
        _weights = [.. Enumerable.Range(0, rules.OptionCount).Select(WeightOf)];
        Axes = DistancesFromCorners();
        double additionsPerRound = 2.0 * AxisCount * rules.Incidences;
        int rounds = (int)Math.Clamp(effort / additionsPerRound, LeastRounds, MostRounds);
        Orthonormalize();
        bool isSettled = false;
        for (int round = 0; round < rounds && !isSettled; round += RoundsAtOnce)
        {
            double[][] before = Array.ConvertAll(Axes, static axis => axis.ToArray());
            for (int step = 0; step < RoundsAtOnce; step++)
            {
                Array.ForEach(Axes, Smooth);
            }

            // The last axis only corrects a direction, and need not be exact.
            Orthonormalize();
            isSettled = Axes.SkipLast(1).Zip(before, Dot).Min() > 1 - NegligibleChange;
        }
    }

    /// <summary>For each axis, the coordinate of each option.</summary>
    public double[][] Axes { get; }

    /// <summary>The options that can be reached from one, the nearest first, with the options of each quota together.</summary>
    /// <param name="rules">The problem.</param>
    /// <param name="start">The first option.</param>
    /// <param name="distances">Gets the number of steps to each.</param>
    public static int[] BreadthFirst(CoverRules rules, int start, out int[] distances)
    {
        int[] steps = new int[rules.OptionCount];
        Array.Fill(steps, -1);
        bool[] isQuotaDone = new bool[rules.Quotas.Length];
        List<int> reached = [];
        Reach([start], distance: 0);
        for (int index = 0; index < reached.Count; index++)
        {
            int option = reached[index];
            foreach (int quota in rules.QuotasOf[option])
            {
                if (!isQuotaDone[quota])
                {
                    isQuotaDone[quota] = true;
                    Reach(rules.Quotas[quota].Options, steps[option] + 1);
                }
            }

            Reach(rules.Conflicts?[option] ?? [], steps[option] + 1);
        }

        distances = steps;
        return [.. reached];

        void Reach(int[] options, int distance)
        {
            foreach (int option in options)
            {
                if (steps[option] < 0)
                {
                    steps[option] = distance;
                    reached.Add(option);
                }
            }
        }
    }

    /// <summary>The number of terms in the mean that <see cref="Smooth"/> takes for an option.</summary>
    private double WeightOf(int option) => 1.0 + _rules.QuotasOf[option].Length + (_rules.Conflicts?[option].Length ?? 0);

    /// <summary>Each corner is the option farthest from the earlier ones. A little noise keeps the axes independent.</summary>
    private double[][] DistancesFromCorners()
    {
        const int NoiseLevels = 1000;
        var noise = default(SplitMix);
        BreadthFirst(_rules, start: 0, out int[] nearest);
        double[][] axes = new double[AxisCount][];
        for (int axis = 0; axis < AxisCount; axis++)
        {
            int corner = Array.IndexOf(nearest, nearest.Max());
            BreadthFirst(_rules, corner, out int[] distances);
            axes[axis] = new double[distances.Length];
            for (int option = 0; option < distances.Length; option++)
            {
                axes[axis][option] = distances[option] + ((double)noise.Next(NoiseLevels) / NoiseLevels);
                nearest[option] = axis == 0 ? distances[option] : Math.Min(nearest[option], distances[option]);
            }
        }

        return axes;
    }

    /// <summary>Moves each option to the mean of itself, its quotas, and the points halfway to its rivals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(double[] axis)
    {
        double[] old = [.. axis];
        for (int quota = 0; quota < _quotaMeans.Length; quota++)
        {
            _quotaMeans[quota] = Sweep.MeanOf(_rules.Quotas[quota].Options, old);
        }

        for (int option = 0; option < axis.Length; option++)
        {
            double sum = old[option];
            foreach (int quota in _rules.QuotasOf[option])
            {
                sum += _quotaMeans[quota];
            }

            foreach (int rival in _rules.Conflicts?[option] ?? [])
            {
                sum += (old[option] + old[rival]) / 2;
            }

            axis[option] = sum / _weights[option];
        }
    }

    private void Orthonormalize()
    {
        CancellationScope.ThrowIfCancellationRequested();
        double[] constant = new double[_weights.Length];
        Array.Fill(constant, 1);
        Normalize(constant);
        List<double[]> earlier = [constant];
        foreach (double[] axis in Axes)
        {
            foreach (double[] other in earlier)
            {
                double overlap = Dot(axis, other);
                for (int option = 0; option < axis.Length; option++)
                {
                    axis[option] -= overlap * other[option];
                }
            }

            Normalize(axis);
            earlier.Add(axis);
        }
    }

    private void Normalize(double[] axis)
    {
        double length = Math.Sqrt(Dot(axis, axis));
        for (int option = 0; option < axis.Length && length > 0; option++)
        {
            axis[option] /= length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int option = 0; option < left.Length; option++)
        {
            sum += _weights[option] * left[option] * right[option];
        }

        return sum;
    }
}
