using System.Diagnostics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>Finds, for one worker, the key of a frontier up to symmetry: the fingerprint of one of its images.</summary>
/// <remarks>
/// Each point is coloured by the open facets that hold it. The candidates are the few symmetries that put these colours in a
/// standard order, and the key is the least fingerprint among their images. Any image would give correct counts; work is saved
/// when symmetric frontiers pick the same one.
/// </remarks>
/// <param name="tables">The facets.</param>
/// <param name="pointKeys">A random number for each point.</param>
internal sealed class FrontierKeys(FrontierTables tables, Fingerprint[] pointKeys)
{
    // Two odd multipliers for hashing: 2^64 divided by the golden ratio, and the prime of the 64-bit FNV hash.
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const ulong FnvPrime = 0x100000001B3;

    // Taking this many fingerprints is cheaper than colouring the points once more.
    private const int FewCandidates = 2;

    // The key of each point under the symmetry whose image is being taken.
    private readonly Fingerprint[] _relabeled = new Fingerprint[pointKeys.Length];

    // In each of these pairs, a step reads the first array and writes the second, and then the two are swapped.
    private ulong[] _colors = new ulong[pointKeys.Length], _finerColors = new ulong[pointKeys.Length];
    private int[] _candidates = [], _children = [];

    /// <summary>The fingerprint of a set of points.</summary>
    /// <param name="points">Indices of <paramref name="keys"/>, which is not checked.</param>
    /// <param name="keys">A random number for each point.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fingerprint CodeOf(ReadOnlySpan<int> points, Fingerprint[] keys)
    {
        ref var firstKey = ref keys.DangerousGetReference();
        Fingerprint sum = default;
        foreach (int point in points)
        {
            Debug.Assert((uint)point < keys.Length);
            sum += Unsafe.Add(ref firstKey, point);
        }

        return sum.Scrambled();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fingerprint Of(Frontier frontier, Invariants invariants)
    {
        var group = invariants.Symmetries;
        int count = FindCandidates(frontier, group);
        var least = OfImage(frontier, group[_candidates[0]]);
        for (int index = 1; index < count; index++)
        {
            var other = OfImage(frontier, group[_candidates[index]]);
            if (other.Low < least.Low)
            {
                least = other;
            }
        }

        return least;
    }

    /// <summary>Lists the symmetries whose images are worth a fingerprint, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindCandidates(Frontier frontier, SymmetryList group)
    {
        if (_candidates.Length <= group.Count)
        {
            // Offer writes one entry past those that it keeps.
            _candidates = new int[group.Count + 1];
            _children = new int[group.Count + 1];
        }

        if (group.Count == 1)
        {
            _candidates[0] = SymmetryList.Identity;
            return 1;
        }

        Color(frontier);
        int count = KeepLeast(group);
        if (count > FewCandidates)
        {
            Refine(frontier);
            count = KeepLeast(group);
        }

        return count;
    }

    /// <summary>Colours each point by the numbers of covers of the open facets that hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Color(Frontier frontier)
    {
        Array.Clear(_colors);
        ref ulong colors = ref _colors.DangerousGetReference();
        var sides = frontier.OpenSides;
        for (int slot = 0; slot < sides.Length; slot++)
        {
            ulong color = Fingerprint.Fold(GoldenRatio + (ulong)frontier.CoverCount(slot), GoldenRatio);
            foreach (int vertex in tables.VerticesOf(sides[slot]))
            {
                Debug.Assert((uint)vertex < _colors.Length);
                Unsafe.Add(ref colors, vertex) += color;
            }
        }
    }

    /// <summary>Mixes into the colour of each point the colours of those that share an open facet with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refine(Frontier frontier)
    {
        _colors.CopyTo(_finerColors, 0);
        foreach (int side in frontier.OpenSides)
        {
            ulong color = 0;
            foreach (int vertex in tables.VerticesOf(side))
            {
                color += Fingerprint.Fold(_colors[vertex], GoldenRatio);
            }

            color = Fingerprint.Fold(color, GoldenRatio);
            foreach (int vertex in tables.VerticesOf(side))
            {
                _finerColors[vertex] += color;
            }
        }

        (_colors, _finerColors) = (_finerColors, _colors);
    }

    /// <summary>Walks down the group's tree, and keeps at each level the nodes whose image of the base point ranks least.</summary>
    /// <remarks>A point ranks by the complement of its colour, so a point on no open facet comes last.</remarks>
    /// <returns>The number of candidates that are left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepLeast(SymmetryList group)
    {
        ulong[] colors = _colors;
        int count = 1;
        _candidates[0] = 0;
        foreach (var (branches, images) in group.Levels)
        {
            int[] children = _children;
            ulong least = ulong.MaxValue;
            int kept = 0;
            foreach (int node in _candidates.AsSpan(0, count))
            {
                int firstChild = node * branches;
                int end = firstChild + branches;
                for (int child = firstChild; child < end; child++)
                {
                    Offer(child, ~colors[images[child]], children, ref kept, ref least);
                }
            }

            (_candidates, _children) = (children, _candidates);
            count = kept;
        }

        return count == 1 ? 1 : KeepLeastOnAllPoints(group, count);
    }

    /// <summary>Breaks the ties on the base points by a hash of the colours of all points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepLeastOnAllPoints(SymmetryList group, int count)
    {
        ulong least = ulong.MaxValue;
        int kept = 0;
        for (int index = 0; index < count; index++)
        {
            ulong hash = 0;
            foreach (int image in group[_candidates[index]])
            {
                hash = (hash * FnvPrime) + _colors[image];
            }

            Offer(_candidates[index], hash, _candidates, ref kept, ref least);
        }

        return kept;
    }

    /// <summary>Keeps a list of the candidates with the least value so far.</summary>
    /// <remarks>It uses masks in place of branches, since the processor cannot foresee which value is least.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(int candidate, ulong value, int[] best, ref int count, ref ulong least)
    {
        // A lesser value empties the list.
        int zeroIfLess = (value < least ? 1 : 0) - 1;
        count &= zeroIfLess;

        // The candidate stays in the list unless its value is greater.
        best[count] = candidate;
        count += value <= least ? 1 : 0;

        // A lesser value becomes the least.
        ulong onesIfLess = (ulong)-(value < least ? 1L : 0L);
        least ^= (least ^ value) & onesIfLess;
    }

    /// <summary>The fingerprint of a frontier's image under one symmetry.</summary>
    /// <remarks>
    /// The open facets bound two regions, and the sum of their codes does not tell which of them is filled.
    /// So the facet with the least code is marked, and the points on its open side go into the fingerprint too.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fingerprint OfImage(Frontier frontier, int[] symmetry)
    {
        for (int label = 0; label < symmetry.Length; label++)
        {
            _relabeled[symmetry[label]] = pointKeys[label];
        }

        Fingerprint sum = default;

        // With a code in the high half and its side in the low half, one minimum finds both.
        ulong leastCodeAndSide = ulong.MaxValue;
        foreach (int side in frontier.OpenSides)
        {
            var code = CodeOf(tables.VerticesOf(side));
            sum += code;
            leastCodeAndSide = Math.Min(leastCodeAndSide, (code.Low << 32) | (uint)side);
        }

        int markedSide = (int)leastCodeAndSide;
        var mark = CodeOf(tables.ApexesOf(markedSide)) + CodeOf(tables.VerticesOf(markedSide)).Scrambled();
        return sum + mark.Scrambled();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fingerprint CodeOf(ReadOnlySpan<int> points) => CodeOf(points, _relabeled);
}
