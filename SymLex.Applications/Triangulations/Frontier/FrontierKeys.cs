using System.Diagnostics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>One worker's way to the key of a frontier up to symmetry: the fingerprint of one of its images.</summary>
/// <remarks>
/// Each point is coloured by the open facets that hold it. Few symmetries make these colours lex-least, and the key is the
/// least fingerprint among their images. Any image would be right; that symmetric frontiers pick the same one is what saves work.
/// </remarks>
/// <param name="tables">The facets.</param>
/// <param name="pointKeys">A random number for each point.</param>
internal sealed class FrontierKeys(FrontierTables tables, Fingerprint[] pointKeys)
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    // Taking this many fingerprints is cheaper than colouring the points once more.
    private const int FewCandidates = 2;

    private readonly Fingerprint[] _relabeled = new Fingerprint[pointKeys.Length];
    private ulong[] _colors = new ulong[pointKeys.Length], _finerColors = new ulong[pointKeys.Length];
    private int[] _candidates = [], _children = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fingerprint Of(Frontier frontier, Invariants invariants)
    {
        var group = invariants.Symmetries;
        int count = FindCandidates(frontier, group);
        var least = OfImage(frontier, group[_candidates[0]]);
        for (int index = 1; index < count; index++)
        {
            var other = OfImage(frontier, group[_candidates[index]]);
            least = other.Low < least.Low ? other : least;
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindCandidates(Frontier frontier, SymmetryList group)
    {
        if (_candidates.Length <= group.Count)
        {
            (_candidates, _children) = (new int[group.Count + 1], new int[group.Count + 1]);
        }

        if (group.Count == 1)
        {
            _candidates[0] = 0;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Color(Frontier frontier)
    {
        Array.Clear(_colors);
        ref ulong colors = ref _colors.DangerousGetReference();
        var sides = frontier.OpenSides;
        for (int slot = 0; slot < sides.Length; slot++)
        {
            ulong color = Fingerprint.Fold(Odd + (ulong)frontier.CoverCount(slot), Odd);
            foreach (int vertex in tables.VerticesOf(sides[slot]))
            {
                Debug.Assert((uint)vertex < _colors.Length);
                Unsafe.Add(ref colors, vertex) += color;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refine(Frontier frontier)
    {
        _colors.CopyTo(_finerColors, 0);
        foreach (int side in frontier.OpenSides)
        {
            ulong color = 0;
            foreach (int vertex in tables.VerticesOf(side))
            {
                color += Fingerprint.Fold(_colors[vertex], Odd);
            }

            color = Fingerprint.Fold(color, Odd);
            foreach (int vertex in tables.VerticesOf(side))
            {
                _finerColors[vertex] += color;
            }
        }

        (_colors, _finerColors) = (_finerColors, _colors);
    }

    /// <summary>Lists the symmetries that take the least colours to the base points, and then to all points.</summary>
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
                for (int child = node * branches, end = child + branches; child < end; child++)
                {
                    Offer(child, ~colors[images[child]], children, ref kept, ref least);
                }
            }

            (_candidates, _children, count) = (children, _candidates, kept);
        }

        return count == 1 ? 1 : KeepLeastOnAllPoints(group, count);
    }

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
                hash = (hash * 0x100000001B3) + _colors[image];
            }

            Offer(_candidates[index], hash, _candidates, ref kept, ref least);
        }

        return kept;
    }

    // Without a branch, since which is least cannot be foreseen.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(int candidate, ulong value, int[] best, ref int count, ref ulong least)
    {
        count &= (value < least ? 1 : 0) - 1;
        best[count] = candidate;
        count += value <= least ? 1 : 0;
        least ^= (least ^ value) & (ulong)-(value < least ? 1L : 0L);
    }

    // The facets bound two regions. The open side of one of them, the one with the least code, tells which is meant.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fingerprint OfImage(Frontier frontier, int[] symmetry)
    {
        for (int label = 0; label < symmetry.Length; label++)
        {
            _relabeled[symmetry[label]] = pointKeys[label];
        }

        Fingerprint sum = default;
        ulong marked = ulong.MaxValue;
        foreach (int side in frontier.OpenSides)
        {
            var code = CodeOf(tables.VerticesOf(side));
            sum += code;
            marked = Math.Min(marked, (code.Low << 32) | (uint)side);
        }

        return sum + (CodeOf(tables.ApexesOf((int)marked)) + CodeOf(tables.VerticesOf((int)marked)).Scrambled()).Scrambled();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fingerprint CodeOf(ReadOnlySpan<int> points)
    {
        ref var keys = ref _relabeled.DangerousGetReference();
        Fingerprint sum = default;
        foreach (int point in points)
        {
            Debug.Assert((uint)point < _relabeled.Length);
            sum += Unsafe.Add(ref keys, point);
        }

        return sum.Scrambled();
    }
}
