using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The circuits as pairs of faces that cross. Two simplices meet properly unless each holds one face of such a pair.</summary>
internal sealed class CircuitIndex
{
    private readonly FaceTrie _trie;
    private readonly JaggedList _partners;
    private readonly bool[] _holdsPoint;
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
        bool scansFaces = sorted.Length < 4 * faces.Length;
        foreach (int face in scansFaces ? sorted : faces)
        {
            if (scansFaces ? faces.Contains(face) : sorted.BinarySearch(face) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    // Transposing twice sorts, and the relation is symmetric.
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
                buffer[count++] = pairs[pair][0] + pairs[pair][1] - face;
            }

            partners.Add(buffer.AsSpan(0, count));
        }

        return partners.Transpose(faceCount);
    }

    // Every circuit is the one dependence of some spanning set with a point too many. Cramer's rule gives its signs.
    private JaggedList FindPairs(Chirotope chirotope, long budget, CancellationToken cancellationToken)
    {
        var pairs = new JaggedList();
        var ranks = new SubsetRanks(chirotope.Count, chirotope.Rank, budget);
        var signs = chirotope.Signs;
        var seen = new HashSet<long>();
        int[] set = SubsetOrder.First(chirotope.Rank + 1), bases = new int[set.Length], parts = new int[2];
        for (bool exists = set.Length <= chirotope.Count; exists; exists = SubsetOrder.MoveNext(set, chirotope.Count))
        {
            cancellationToken.ThrowIfCancellationRequested();
            ranks.OfFacets(set, bases);
            int size = 0;
            parts[0] = parts[1] = FaceTrie.Root;
            for (int position = 0; position < set.Length; position++)
            {
                if (signs[bases[position]] is not 0 and var sign)
                {
                    ref int part = ref parts[(position + (sign >> 1)) & 1];
                    part = _trie.Extend(part, set[position]);
                    size++;
                }
            }

            // A circuit with one sign only is dependent itself, so no simplex holds it. A spanning one comes up only once.
            _hasZeroVector |= size == 1;
            var (low, high) = (Math.Min(parts[0], parts[1]), Math.Max(parts[0], parts[1]));
            if (low != FaceTrie.Root && (size == set.Length || seen.Add(PairKey(low, high))))
            {
                pairs.Add(parts);
                CheckSize(pairs.Count, chirotope, budget);
            }
        }

        return pairs;
    }

    // The odd factor keeps keys distinct, and spreads them: a long's hash code is only the xor of its halves.
    private static long PairKey(int low, int high) => (((long)low << 32) | (uint)high) * 0x2545F4914F6CDD1D;

    private static void CheckSize(int found, Chirotope chirotope, long budget)
    {
        const int BytesPerCircuit = 64;
        if ((long)found * BytesPerCircuit > Math.Min(budget, 1L << 34))
        {
            var bound = SubsetOrder.CountSubsets(chirotope.Count, chirotope.Rank + 1);
            throw new MemoryBudgetException($"The table of up to {bound} circuits", bound * BytesPerCircuit, Math.Min(budget, 1L << 34));
        }
    }
}
