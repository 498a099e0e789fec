using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The steps of one frontier run. A step adds an element with its whole cycle under one symmetry, which all results then have.</summary>
internal sealed class FrontierMoves
{
    private readonly int[] _next;

    /// <param name="tables">The elements.</param>
    /// <param name="facets">Their facets, in the order of the sweep.</param>
    /// <param name="seeds">The elements that hold the point at which the sweep starts.</param>
    /// <param name="symmetry">A permutation of the elements; the identity for all triangulations.</param>
    public FrontierMoves(TriangulationTables tables, FacetTable facets, int[] seeds, Permutation symmetry)
    {
        Compatible = tables.Compatible;
        Facets = facets;
        Seeds = seeds;
        _next = symmetry.Images.ToArray();
        Allowed = new ulong[Compatible.RowLength];
        Keys = new Fingerprint[tables.Count];
        SimplexCounts = new int[tables.Count];

        // The last one salts the run, so that runs can share a memo.
        var facetKeys = Fingerprint.Draw(facets.Count + 1);
        EmptyKey = facetKeys[^1];
        DescribeCycles(tables, facetKeys);
    }

    public CompatibilityTable Compatible { get; }

    public FacetTable Facets { get; }

    public int[] Seeds { get; }

    /// <summary>The elements whose cycles fit together.</summary>
    public ulong[] Allowed { get; }

    /// <summary>The key of the frontier without facets.</summary>
    public Fingerprint EmptyKey { get; }

    /// <summary>What each step changes in a key. A facet that is taken from both sides cancels.</summary>
    public Fingerprint[] Keys { get; }

    public int[] SimplexCounts { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInCycle(int element) => _next[element];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeCycles(TriangulationTables tables, Fingerprint[] facetKeys)
    {
        for (int element = 0; element < tables.Count; element++)
        {
            // The symmetry keeps compatibility, so one member of a cycle speaks for all.
            int member = element;
            while (Bits.Contains(Compatible[element], member) && (member = _next[member]) != element)
            {
            }

            if (member != element)
            {
                continue;
            }

            Bits.Add(Allowed, element);
            do
            {
                SimplexCounts[element] += tables.Elements[member].Length;
                foreach (int side in Facets.SidesOf(member))
                {
                    Keys[element] ^= facetKeys[side >> 1];
                }
            }
            while ((member = _next[member]) != element);
        }
    }
}
