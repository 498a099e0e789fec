using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One level of the chain checker: the stabiliser of some points, with each point's orbit minimum and a way there.</summary>
/// <remarks>Shared by all workers. Its arrays are pinned, because <see cref="TieTree"/> keeps pointers to them.</remarks>
internal sealed class Subgroup
{
    private readonly SubgroupCache _cache;
    private readonly StabilizerChain _chain;
    private readonly int[] _fixedPoints;

    // Generators and their inverses, in pairs, so that index ^ 1 is the inverse.
    private readonly List<int[]> _steps = [];

    // For an orbit minimum, the size of its orbit, negated; for another point, the step that takes it closer.
    private readonly int[] _stepOrSize;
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
    public int BytesPerPoint => 24 + 4 * (_steps.Count + _chain.Levels.Count);

    public int OrbitSize(int point) => -_stepOrSize[OrbitMinima[point]];

    public bool FixesAll(int[] points) => Array.TrueForAll(points, point => OrbitSize(point) == 1);

    /// <summary>An element that takes a point to its orbit minimum or, once the cache is full, at least closer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] TowardMinimum(int point) => _transporters[point] ?? BuildTransporter(point);

    /// <summary>Takes no lock once the answer is known: workers ask at every branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subgroup Stabilizer(int point) => OrbitSize(point) == 1 ? this : _stabilizers[point] ?? BuildStabilizer(point);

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
                return _stabilizers[point] = found;
            }

            var built = new Subgroup(_cache, SchreierSims.Rebase(_chain, point).WithoutFirstLevel(), fixedPoints);
            return _cache.TryKeep(built) ? _stabilizers[point] = built : built;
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

            int size = 0;
            queue[size++] = minima[minimum] = minimum;
            for (int head = 0; head < size; head++)
            {
                for (int step = 0; step < steps.Length; step++)
                {
                    int image = steps[step][queue[head]];
                    if (minima[image] < 0)
                    {
                        minima[image] = minimum;
                        _stepOrSize[image] = step ^ 1;
                        queue[size++] = image;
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
            return _transporters[point] = _cache.Identity;
        }

        lock (_cache.Gate)
        {
            int[] transporter = _steps[_stepOrSize[point]];
            if (_cache.HasRoom)
            {
                while (transporter[point] is var reached && reached != OrbitMinima[point])
                {
                    transporter = ImageArrays.Product(transporter, _transporters[reached] ?? _steps[_stepOrSize[reached]]);
                }

                transporter = _cache.Intern(transporter);
            }

            // The first answer stands: a worker may already hold a pointer to it, and only this array keeps it alive.
            return _transporters[point] ??= transporter;
        }
    }
}
