using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>
/// What the search and the frontier count share: the elements, their symmetries, their facets, and the faces by which they cross.
/// </summary>
/// <remarks>
/// An element is an orbit of allowed simplices under the prescribed group, so without one it is a simplex.
/// Elements are ordered by their least simplices, so sets of elements are in the same lex order as their sets of simplices.
/// </remarks>
internal sealed class TriangulationTables
{
    // The elements that a run without stored files has too; null if those are all.
    private readonly int[]? _shown;

    public TriangulationTables(TriangulationQuery query, SearchOptions options)
    {
        SizeForecast.ThrowIfTooLarge(query, options.MemoryBudget);
        options.Phase?.Report(Phases.Tables);
        var chirotope = query.Configuration.ToChirotope();
        var circuits = new Lazy<CircuitIndex>(() => new CircuitIndex(chirotope, options.MemoryBudget, CancellationScope.Token));
        Simplices = SimplexRestrictions.Apply(query, circuits, options.MemoryBudget);
        options.Phase?.Report(Phases.Symmetries);
        var group = query.Group ?? query.Configuration.Symmetries;
        options.Phase?.Report(Phases.Subgroup);
        Group = SimplexRestrictions.Shrink(group, query, Simplices);
        options.Phase?.Report(Phases.Tables);

        // A search's stored files know the elements by their numbers, so there the useless ones stay.
        var useful = query.RestrictsSimplices ? Simplices.WithoutDeadEnds() : Simplices;
        if (options is { Checkpoint: null, Shard: null })
        {
            Simplices = useful;
        }

        Elements = FindElements(Simplices, query.Prescribed, circuits);
        if (useful != Simplices)
        {
            var allElements = Enumerable.Range(0, Count);
            Useless = [.. allElements.Where(element => !useful.Contains(Simplices[Elements[element][0]]))];
            _shown = [.. allElements.Where(element => HasOnly(useful, element))];
        }

        Circuits = circuits.Value;
        Faces = ListFaces(Circuits);
        Facets = new FacetTable(Simplices, Elements);
    }

    public SimplexList Simplices { get; }

    public InvariantOrbits Elements { get; }

    public int Count => Elements.Count;

    /// <summary>The symmetries of the points that keep all conditions.</summary>
    public PermutationGroup Group { get; }

    /// <summary>Some elements that no triangulation has. The group need not keep this list, but keeps the triangulations.</summary>
    public int[] Useless { get; } = [];

    public CircuitIndex Circuits { get; }

    /// <summary>For each element, the halves of circuits that it holds.</summary>
    public JaggedList Faces { get; }

    public FacetTable Facets { get; }

    /// <summary>Roughly the memory that it takes.</summary>
    public long Bytes => Simplices.Count * SizeForecast.BytesPerSimplex(SimplexSize);

    public int SimplexSize => Simplices.Space.SimplexSize;

    /// <summary>The element that a user knows by a number. Those numbers are the same with and without a checkpoint or a shard.</summary>
    public int ElementShownAs(int number)
    {
        if (_shown is null)
        {
            return number;
        }

        return number < _shown.Length ? _shown[number] : int.MaxValue;
    }

    /// <summary>How a symmetry of the points permutes the elements.</summary>
    public Permutation Induce(Permutation symmetry) => Elements.Induce(simplex => Simplices.Image(symmetry, simplex));

    /// <summary>The image of an element under a symmetry of the points.</summary>
    public int Image(Permutation symmetry, int element) => Elements.OrbitOf(Simplices.Image(symmetry, Elements[element][0]));

    public bool FixesAll(Permutation symmetry)
    {
        for (int element = 0; element < Count; element++)
        {
            if (Image(symmetry, element) != element)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A text for the configuration and the elements. Stored files depend on it.</summary>
    /// <remarks>The elements stand for all restrictions on simplices, and for the prescribed group.</remarks>
    public string Identity(Configuration configuration)
    {
        var writer = new LabelWriter(this);
        var elements = Enumerable.Range(0, Count).Select(element => string.Join(',', writer.Labels([element]).ToArray()));
        return $"{ConfigurationIdentity.Of(configuration)} size={SimplexSize} {string.Join(' ', elements)}";
    }

    /// <summary>The elements that hold a generic point near the first points. Each triangulation has exactly one.</summary>
    public List<int> FindSeeds()
    {
        var seeds = new List<int>();
        if (Count == 0)
        {
            return seeds;
        }

        var holdsPoint = Simplices.Space.HoldsGenericPoint();
        for (int element = 0; element < Count; element++)
        {
            Polling.Poll(element);
            foreach (int simplex in Elements[element])
            {
                if (holdsPoint(Simplices[simplex]))
                {
                    seeds.Add(element);
                }
            }
        }

        return seeds;
    }

    private static InvariantOrbits FindElements(SimplexList simplices, PermutationGroup? prescribed, Lazy<CircuitIndex> circuits) =>
        InvariantOrbits.Find(
            simplices.Count,
            prescribed is null ? [] : [.. prescribed.Generators.Select(simplices.Images)],
            (simplex, other) => circuits.Value.MeetProperly(simplices[simplex], simplices[other]));

    private bool HasOnly(SimplexList allowed, int element) =>
        Elements[element].ToArray().All(simplex => allowed.Contains(Simplices[simplex]));

    private JaggedList ListFaces(CircuitIndex circuits)
    {
        var facesByElement = new JaggedList();
        int[] faces = new int[circuits.FaceCount];

        // For each face, one more than the last element that holds it, so that no element lists it twice.
        int[] lastHolders = new int[circuits.FaceCount];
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
                        faces[count] = face;
                        count++;
                    }
                }
            }

            facesByElement.Add(faces.AsSpan(0, count));
        }

        return facesByElement;
    }
}
