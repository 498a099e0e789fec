namespace SymLex;

/// <summary>The same group on fewer points, such as the vertices of a graph in place of its edges, and the way back.</summary>
/// <remarks>
/// The new points are sets of old ones: single points, or cliques of points that are all related in one way, such as the edges
/// at one vertex or the cells of one row. Any orbit of sets gives a true action, and its order shows whether it is faithful.
/// </remarks>
internal sealed class SmallAction
{
    // Limits on the effort. They can only leave the action larger than it need be.
    private const int MostOrbits = 4;
    private const int MostRelations = 4;
    private const int MostNeighbors = 256;
    private const int MostOrderTests = 24;

    // Acts on the new points and the old ones at once, and has its base among the new. Null if no smaller action was found.
    private readonly StabilizerChain? _both;

    public SmallAction(PermutationGroup group)
    {
        Group = group;
        for (var smaller = Shrink(group); smaller is not null; smaller = Shrink(smaller))
        {
            Group = smaller;
        }

        if (Group.Degree < group.Degree)
        {
            List<int[]> pairs = [.. Group.GeneratorArrays.Zip(group.GeneratorArrays, ImageArrays.DisjointUnion)];
            _both = SchreierSims.Build(Group.Degree + group.Degree, pairs, group.Order);
        }
    }

    /// <summary>Its generators stand for those of the original group, in their order.</summary>
    public PermutationGroup Group { get; }

    /// <summary>The element of the original group that acts as an element of <see cref="Group"/>.</summary>
    public int[] Lift(int[] element)
    {
        if (_both is null)
        {
            return element;
        }

        // Dividing the new points' part down to the identity leaves the inverse on the old points.
        int[] pair = ImageArrays.DisjointUnion(element, ImageArrays.Identity(_both.Degree - Group.Degree));
        _both.Sift(pair);
        return ImageArrays.Inverse(Array.ConvertAll(pair[Group.Degree..], image => image - Group.Degree));
    }

    /// <summary>Joins the smallest actions on sets until the group is faithful on them. Null if that saves no points.</summary>
    private static PermutationGroup? Shrink(PermutationGroup group)
    {
        List<int[]> joined = group.GeneratorArrays.ConvertAll(static _ => Array.Empty<int>());
        var image = PermutationGroup.Trivial(0);
        foreach (var action in ActionsOnSets(group).OrderBy(static action => action[0].Length).Take(MostOrderTests))
        {
            int degree = image.Degree + action[0].Length;
            if (degree >= group.Degree)
            {
                return null;
            }

            List<int[]> wider = [.. joined.Zip(action, ImageArrays.DisjointUnion)];
            var chain = InducedAction.ChainOfImage(group, degree, wider)!;
            if (chain.Order > image.Order)
            {
                joined = wider;
                image = new PermutationGroup(degree, wider, chain.Order, chain);
            }

            if (image.Order == group.Order)
            {
                return image;
            }
        }

        return null;
    }

    /// <summary>For some orbits of sets, how each generator permutes the sets.</summary>
    private static IEnumerable<List<int[]>> ActionsOnSets(PermutationGroup group)
    {
        var orbits = group.Orbits()
            .Where(static orbit => orbit.Length > 1)
            .OrderByDescending(static orbit => orbit.Length)
            .ToList();
        var onPoints = orbits.Select(orbit => ActOnImages([orbit[0]], group, mostImages: orbit.Length));

        // Cliques are worth having only if there are fewer of them than of the points.
        var onCliques = orbits.Take(MostOrbits).SelectMany(
            orbit => CliquesAt(orbit[0], group),
            (orbit, clique) => ActOnImages(clique, group, mostImages: orbit.Length - 1));
        return onPoints.Concat(onCliques).OfType<List<int[]>>();
    }

    /// <summary>A large clique through a point, for each of the rarest ways in which other points can be related to it.</summary>
    private static IEnumerable<int[]> CliquesAt(int point, PermutationGroup group)
    {
        var chain = SchreierSims.Rebase(group.Chain, point);
        var orbit = chain.Levels[0];
        var suborbits = new PointOrbits(group.Degree, chain.WithoutFirstLevel().StrongGenerators());
        return Enumerable.Range(1, orbit.Count - 1)
            .Select(index => orbit[index])
            .GroupBy(suborbits.Minimum, static (_, neighbors) => neighbors.ToArray())
            .Where(static neighbors => neighbors.Length <= MostNeighbors)
            .OrderBy(static neighbors => neighbors.Length)
            .Take(MostRelations)
            .Select(neighbors => GrowClique(orbit, neighbors));
    }

    /// <summary>Starts at the base point, and always adds the candidate that leaves the most candidates.</summary>
    private static int[] GrowClique(BasicOrbit orbit, int[] neighborsOfBase)
    {
        Dictionary<int, HashSet<int>> neighborsOf = [];
        foreach (int point in neighborsOfBase)
        {
            int[] fromBase = orbit.Transversal(orbit.IndexOf(point));
            neighborsOf[point] = [.. ImageArrays.Product(neighborsOfBase, fromBase)];
        }

        List<int> clique = [orbit.BasePoint];
        List<int> candidates = [.. neighborsOfBase];
        while (candidates.Count > 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int next = candidates.MaxBy(point => candidates.Count(neighborsOf[point].Contains));
            clique.Add(next);
            candidates = candidates.FindAll(neighborsOf[next].Contains);
        }

        return [.. clique.Order()];
    }

    /// <summary>How each generator permutes the images of a set; null if there are too many.</summary>
    private static List<int[]>? ActOnImages(int[] set, PermutationGroup group, int mostImages)
    {
        List<int[]> images = [set];
        Dictionary<int[], int> numbers = new(IntArrayComparer.Instance) { [set] = 0 };
        List<List<int>> action = [.. group.Generators.Select(static _ => new List<int>())];
        for (int index = 0; index < images.Count && images.Count <= mostImages; index++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            foreach (var (generator, moves) in group.Generators.Zip(action))
            {
                int[] image = generator.ImageOf(images[index]);
                if (numbers.TryAdd(image, images.Count))
                {
                    images.Add(image);
                }

                moves.Add(numbers[image]);
            }
        }

        return images.Count <= mostImages ? action.ConvertAll(static moves => moves.ToArray()) : null;
    }
}
