namespace SymLex.Applications;

/// <summary>What the search and the frontier count share: the elements, their symmetries, and which of them fit together.</summary>
/// <remarks>
/// An element is an orbit of allowed simplices under the prescribed group, so without one it is a simplex.
/// Elements are ordered by their least simplices, which makes lex order on sets of elements that on sets of simplices.
/// </remarks>
internal sealed class TriangulationTables
{
    public TriangulationTables(TriangulationQuery query, SearchOptions options, CancellationToken cancellationToken)
    {
        SizeForecast.ThrowIfTooLarge(query, options.MemoryBudget);
        options.Phase?.Report(Phases.Tables);
        var chirotope = query.Configuration.ToChirotope();
        var circuits = new Lazy<CircuitIndex>(() => new CircuitIndex(chirotope, options.MemoryBudget, cancellationToken));
        Simplices = SimplexRestrictions.Apply(query, circuits, options.MemoryBudget);
        options.Phase?.Report(Phases.Symmetries);
        var group = query.Group ?? query.Configuration.Symmetries;
        options.Phase?.Report(Phases.Subgroup);
        Group = SimplexRestrictions.Shrink(group, query, Simplices);
        options.Phase?.Report(Phases.Tables);
        Elements = InvariantOrbits.Find(
            Simplices.Count,
            query.Prescribed is { } prescribed ? [.. prescribed.Generators.Select(Simplices.Images)] : [],
            (simplex, other) => circuits.Value.MeetProperly(Simplices[simplex], Simplices[other]));
        CompatibilityTable.ThrowIfTooLarge(Count, options.MemoryBudget);
        Compatible = new CompatibilityTable(ListFaces(circuits.Value), circuits.Value, options, cancellationToken);
    }

    public SimplexList Simplices { get; }

    public InvariantOrbits Elements { get; }

    public int Count => Elements.Count;

    /// <summary>The symmetries of the points that keep all conditions.</summary>
    public PermutationGroup Group { get; }

    public CompatibilityTable Compatible { get; }

    public int SimplexSize => Simplices.Space.SimplexSize;

    /// <summary>How a symmetry of the points permutes the elements.</summary>
    public Permutation Induce(Permutation symmetry) => Elements.Induce(simplex => Simplices.Image(symmetry, simplex));

    /// <summary>The elements that hold a generic point near the first points of an order. Each triangulation has exactly one.</summary>
    public List<int> FindSeeds(int[] order)
    {
        var seeds = new List<int>();
        var holdsPoint = Count == 0 ? null : Simplices.Space.HoldsGenericPoint(order);
        for (int element = 0; element < Count; element++)
        {
            Polling.Poll(element);
            foreach (int simplex in Elements[element])
            {
                if (holdsPoint!(Simplices[simplex]))
                {
                    seeds.Add(element);
                }
            }
        }

        return seeds;
    }

    private JaggedList ListFaces(CircuitIndex circuits)
    {
        var facesByElement = new JaggedList();
        int[] faces = new int[circuits.FaceCount], lastHolders = new int[circuits.FaceCount];
        var buffer = new List<int>();
        for (int element = 0; element < Count; element++)
        {
            int count = 0;
            Polling.Poll(element);
            foreach (int simplex in Elements[element])
            {
                foreach (int face in circuits.FacesOf(Simplices[simplex], buffer))
                {
                    if (lastHolders[face] != element + 1)
                    {
                        lastHolders[face] = element + 1;
                        faces[count++] = face;
                    }
                }
            }

            facesByElement.Add(faces.AsSpan(0, count));
        }

        return facesByElement;
    }
}
