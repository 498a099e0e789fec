using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The circuits as pairs of faces that cross. Two simplices meet properly unless each holds one face of such a pair.</summary>
internal sealed class CircuitIndex
{
    // The circuits may take this much memory at most, whatever the budget.
    private const long MaxBytes = 1L << 34;

    // What the size check allows for each circuit.
    private const int BytesPerCircuit = 64;

    // A sorted list is scanned if it is less than this many times as long as the faces sought in it. Otherwise it is bisected.
    private const int MaxScanRatio = 4;

    private readonly FaceTrie _trie;
    private readonly JaggedList _partners;

    // For each face, whether it crosses a single point, and so holds that point.
    private readonly bool[] _holdsPoint;

    // Buffers for the methods that are not thread-safe.
    private readonly List<int> _faces = [], _otherFaces = [];
    private bool _hasZeroVector;

    public CircuitIndex(Chirotope chirotope, long budget, CancellationToken cancellationToken)
    {
        _trie = new FaceTrie(chirotope.Count);
        var pairs = FindPairs(chirotope, budget, cancellationToken);
        _partners = ListPartners(pairs, _trie.Count);
        _holdsPoint = new bool[_trie.Count];
        for (int label = 0; label < chirotope.Count; label++)
        {
            foreach (int point in FacesOf([label], _faces))
            {
                foreach (int face in _partners[point])
                {
                    _holdsPoint[face] = true;
                }
            }
        }
    }

    /// <summary>A bound on the numbers of faces.</summary>
    public int FaceCount => _partners.Count;

    /// <summary>The faces that cross one, in increasing order.</summary>
    public ReadOnlySpan<int> Partners(int face) => _partners[face];

    /// <summary>The faces of a simplex that cross some other, written to a list of the caller's.</summary>
    public ReadOnlySpan<int> FacesOf(ReadOnlySpan<int> simplex, List<int> buffer)
    {
        buffer.Clear();
        _trie.FindFaces(simplex, buffer);
        var faces = CollectionsMarshal.AsSpan(buffer);
        int count = 0;
        foreach (int face in faces)
        {
            faces[count] = face;
            count += _partners[face].IsEmpty ? 0 : 1;
        }

        return faces[..count];
    }

    /// <summary>Whether the simplex holds no point but its vertices. Not thread-safe.</summary>
    public bool IsEmpty(ReadOnlySpan<int> simplex)
    {
        foreach (int face in FacesOf(simplex, _faces))
        {
            if (_holdsPoint[face])
            {
                return false;
            }
        }

        return !_hasZeroVector;
    }

    /// <summary>Whether two simplices meet in a common face. Not thread-safe.</summary>
    public bool MeetProperly(ReadOnlySpan<int> simplex, ReadOnlySpan<int> other)
    {
        var otherFaces = FacesOf(other, _otherFaces);
        foreach (int face in FacesOf(simplex, _faces))
        {
            if (Overlap(_partners[face], otherFaces))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Overlap(ReadOnlySpan<int> sorted, ReadOnlySpan<int> faces)
    {
        if (sorted.Length < MaxScanRatio * faces.Length)
        {
            foreach (int face in sorted)
            {
                if (faces.Contains(face))
                {
                    return true;
                }
            }

            return false;
        }

        foreach (int face in faces)
        {
            if (sorted.BinarySearch(face) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    // Crossing is symmetric, so the last transposition changes nothing except that it sorts each list.
    private static JaggedList ListPartners(JaggedList pairs, int faceCount)
    {
        var pairsByFace = pairs.Transpose(faceCount);
        var partners = new JaggedList();
        int[] buffer = new int[faceCount];
        for (int face = 0; face < faceCount; face++)
        {
            int count = 0;
            Polling.Poll(face);
            foreach (int pair in pairsByFace[face])
            {
                // The other face of the pair.
                buffer[count] = pairs[pair][0] + pairs[pair][1] - face;
                count++;
            }

            partners.Add(buffer.AsSpan(0, count));
        }

        return partners.Transpose(faceCount);
    }

    // Every circuit is the only dependence of some spanning set with one point more than a basis.
    private JaggedList FindPairs(Chirotope chirotope, long budget, CancellationToken cancellationToken)
    {
        var pairs = new JaggedList();
        var ranks = new SubsetRanks(chirotope.Count, chirotope.Rank, budget);
        var signs = chirotope.Signs;
        var seen = new HashSet<long>();
        int[] set = SubsetOrder.First(chirotope.Rank + 1);
        int[] bases = new int[set.Length];
        int[] halves = new int[2];
        for (bool exists = set.Length <= chirotope.Count; exists; exists = SubsetOrder.MoveNext(set, chirotope.Count))
        {
            cancellationToken.ThrowIfCancellationRequested();
            ranks.OfFacets(set, bases);
            int size = FindHalves(set, bases, signs, halves);
            _hasZeroVector |= size == 1;

            // A circuit with only one sign has a dependent set as its half, and no simplex holds that.
            int low = Math.Min(halves[0], halves[1]);
            int high = Math.Max(halves[0], halves[1]);
            if (low == FaceTrie.Root)
            {
                continue;
            }

            // A circuit that takes the whole set comes up only once, so it need not be remembered.
            bool isNew = size == set.Length || seen.Add(PairKey(low, high));
            if (isNew)
            {
                pairs.Add(halves);
                CheckSize(pairs.Count, chirotope, budget);
            }
        }

        return pairs;
    }

    /// <summary>Writes the numbers of the two halves of the circuit in a set, and returns the size of that circuit.</summary>
    /// <remarks>By Cramer's rule, a point's sign is the orientation of the set without it, negated at every other position.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindHalves(int[] set, int[] bases, ReadOnlySpan<sbyte> signs, int[] halves)
    {
        int size = 0;
        halves[0] = FaceTrie.Root;
        halves[1] = FaceTrie.Root;
        for (int position = 0; position < set.Length; position++)
        {
            int sign = signs[bases[position]];
            if (sign != 0)
            {
                int oneIfNegative = sign >>> 31;
                ref int half = ref halves[(position + oneIfNegative) & 1];
                half = _trie.Extend(half, set[position]);
                size++;
            }
        }

        return size;
    }

    // The odd factor keeps keys distinct, and spreads them: a long's hash code is only the xor of its halves.
    private static long PairKey(int low, int high) => (((long)low << 32) | (uint)high) * 0x2545F4914F6CDD1D;

    private static void CheckSize(int found, Chirotope chirotope, long budget)
    {
        long limit = Math.Min(budget, MaxBytes);
        if ((long)found * BytesPerCircuit > limit)
        {
            var bound = SubsetOrder.CountSubsets(chirotope.Count, chirotope.Rank + 1);
            throw new MemoryBudgetException($"The table of up to {bound} circuits", bound * BytesPerCircuit, limit);
        }
    }
}
