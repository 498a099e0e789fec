using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One level of the chain checker: the stabiliser of some points, with each point's orbit minimum and a way there.</summary>
/// <remarks>Shared by all workers. Its arrays are pinned, because <see cref="TieTree"/> keeps pointers to them.</remarks>
internal sealed class Subgroup
{
    // Its four tables by point: two of numbers, and two of references.
    private const int TableBytesPerPoint = (2 * sizeof(int)) + (2 * sizeof(long));

    private readonly SubgroupCache _cache;
    private readonly StabilizerChain _chain;
    private readonly int[] _fixedPoints;

    // Generators and their inverses, in pairs, so that index ^ 1 is the inverse.
    private readonly List<int[]> _steps = [];

    // For an orbit minimum, the size of its orbit, negated; for another point, the step that takes it closer.
    private readonly int[] _stepOrSize;

    // By point, and each made when it is first needed.
    private readonly int[]?[] _transporters;
    private readonly Subgroup?[] _stabilizers;

    public Subgroup(SubgroupCache cache, StabilizerChain chain, int[] fixedPoints)
    {
        _cache = cache;
        _chain = chain;
        _fixedPoints = fixedPoints;
        Order = chain.Order;
        IsTrivial = Order.IsOne;
        foreach (int[] generator in chain.StrongGenerators())
        {
            _steps.Add(cache.Intern(generator));
            _steps.Add(cache.Intern(ImageArrays.Inverse(generator)));
        }

        OrbitMinima = GC.AllocateUninitializedArray<int>(cache.Degree, pinned: true);
        _stepOrSize = new int[cache.Degree];
        _transporters = new int[cache.Degree][];
        _stabilizers = new Subgroup[cache.Degree];
        FindOrbits();
    }

    public BigInteger Order { get; }

    public bool IsTrivial { get; }

    public int[] OrbitMinima { get; }

    /// <summary>Roughly the memory that it holds, its chain included.</summary>
    public int BytesPerPoint => TableBytesPerPoint + (sizeof(int) * (_steps.Count + _chain.Levels.Count));

    public int OrbitSize(int point) => -_stepOrSize[OrbitMinima[point]];

    public bool FixesAll(int[] points) => Array.TrueForAll(points, point => OrbitSize(point) == 1);

    /// <summary>An element that takes a point to its orbit minimum or, once the cache is full, at least closer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] TowardMinimum(int point) => _transporters[point] ?? BuildTransporter(point);

    /// <summary>The subgroup that also fixes a point.</summary>
    /// <remarks>It takes no lock once the answer is known, since workers ask at every branch.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subgroup Stabilizer(int point)
    {
        if (OrbitSize(point) == 1)
        {
            return this;
        }

        return _stabilizers[point] ?? BuildStabilizer(point);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Subgroup BuildStabilizer(int point)
    {
        lock (_cache.Gate)
        {
            if (_stabilizers[point] is { } known)
            {
                return known;
            }

            int[] fixedPoints = [.. _fixedPoints, point];
            if (_cache.Find(fixedPoints, Order / OrbitSize(point)) is { } found)
            {
                _stabilizers[point] = found;
                return found;
            }

            var built = new Subgroup(_cache, SchreierSims.Rebase(_chain, point).WithoutFirstLevel(), fixedPoints);
            if (_cache.TryKeep(built))
            {
                _stabilizers[point] = built;
            }

            return built;
        }
    }

    // Breadth first from each minimum, which keeps the way back short.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOrbits()
    {
        int[] minima = OrbitMinima;
        int[] queue = new int[minima.Length];
        int[][] steps = [.. _steps];
        Array.Fill(minima, -1);
        for (int minimum = 0; minimum < minima.Length; minimum++)
        {
            if (minima[minimum] >= 0)
            {
                continue;
            }

            minima[minimum] = minimum;
            queue[0] = minimum;
            int size = 1;
            for (int head = 0; head < size; head++)
            {
                for (int step = 0; step < steps.Length; step++)
                {
                    int image = steps[step][queue[head]];
                    if (minima[image] < 0)
                    {
                        minima[image] = minimum;
                        _stepOrSize[image] = step ^ 1;
                        queue[size] = image;
                        size++;
                    }
                }
            }

            _stepOrSize[minimum] = -size;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int[] BuildTransporter(int point)
    {
        if (OrbitMinima[point] == point)
        {
            _transporters[point] = _cache.Identity;
            return _cache.Identity;
        }

        lock (_cache.Gate)
        {
            int[] transporter = _cache.HasRoom ? _cache.Intern(MultiplySteps(point)) : StepFrom(point);

            // The first answer stands: a worker may already hold a pointer to it, and only this array keeps it alive.
            return _transporters[point] ??= transporter;
        }
    }

    /// <summary>An element that takes a point all the way to its orbit minimum.</summary>
    private int[] MultiplySteps(int point)
    {
        int[] product = StepFrom(point);
        while (product[point] != OrbitMinima[point])
        {
            int reached = product[point];
            product = ImageArrays.Product(product, _transporters[reached] ?? StepFrom(reached));
        }

        return product;
    }

    private int[] StepFrom(int point) => _steps[_stepOrSize[point]];
}
