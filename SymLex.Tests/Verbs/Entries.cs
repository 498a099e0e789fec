using System.Collections.Immutable;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests.Verbs;

/// <summary>Each entry point on a small random input. They share no type, so each spells out its verbs.</summary>
internal static class Entries
{
    private static readonly string[] CommonVerbs = ["Where", "Accepting", "Pairwise", "OfSize", "PruneWith", "InvariantUnder"];
    private static readonly string[] AllVerbs = [.. CommonVerbs, "Maximal", "CoMinimal"];

    public static Dictionary<string, Func<Random, Entry>> All { get; } = new()
    {
        ["Subsets.Of"] = OfNumbers,
        ["Subsets.From"] = OfValues,
        ["struct"] = OfStruct,
        ["Cliques"] = OfCliques,
        ["packings"] = random => OfCovers(random, least: 0, most: 1),
        ["bounded sets"] = random => OfCovers(random, least: 0, most: 2),
        ["Covers"] = random => OfCovers(random, least: 1, most: 2),
        ["Circuits"] = OfCircuits,
        ["Cocircuits"] = OfCocircuits,
        ["Triangulations"] = OfTriangulations,
    };

    private static PermutationGroup SmallGroup(Random random) => random.Group(random.Next(1, 10), maxOrder: 50);

    private static Graph InvariantGraph(Random random, PermutationGroup group)
    {
        int[] colors = [.. Enumerable.Range(0, group.Degree * group.Degree).Select(_ => random.Next(4))];
        int LeastImage(int a, int b) => group.Elements().Min(g => (Math.Min(g[a], g[b]) * group.Degree) + Math.Max(g[a], g[b]));
        return Graph.FromAdjacency(group.Degree, (a, b) => colors[LeastImage(a, b)] > 0);
    }

    private static int[][] CliquesOf(Graph graph) =>
        [.. PlainOrbits.AllSubsets(graph.VertexCount).Where(set => set.All(a => set.All(b => a == b || graph.AreAdjacent(a, b))))];

    private static int[] Support(SignedSet set) => [.. set.Positive.Concat(set.Negative).Order()];

    private static Entry OfNumbers(Random random)
    {
        var group = SmallGroup(random);
        var search = Subsets.Of(group.Degree).UpTo(group);
        return new(group, [.. PlainOrbits.AllSubsets(group.Degree)], AllVerbs, question => Ask(search, question));
    }

    private static Answer Ask(PredicateSearch search, Question q)
    {
        search = q.Where is null ? search : search.Where(part => q.Where(part.ToArray()));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting(result.ToArray()));
        search = q.Pairwise is null ? search : search.Pairwise(q.Pairwise);
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Length));
        search = q.IsMaximal ? search.Maximal() : search;
        search = q.IsCoMinimal ? search.CoMinimal() : search;
        return Answer.Of(
            search,
            result => [.. result],
            () => search.Minimize(result => q.Cost(result.ToArray()), part => q.LowerBound(part.Length)).Value,
            set => search.ClassOf(set),
            () => search.ToDownset().Search().PruneWith(new SubsetPruner()).Count());
    }

    private static Entry OfValues(Random random)
    {
        var group = SmallGroup(random);
        var values = Enumerable.Range(0, group.Degree).Select(number => (char)number);
        var search = Subsets.From(values).UpTo(group, (g, value) => (char)g[value]);
        return new(group, [.. PlainOrbits.AllSubsets(group.Degree)], AllVerbs, question => Ask(search, question));
    }

    private static Answer Ask(ElementSearch<char> search, Question q)
    {
        static int[] Atoms(IEnumerable<char> values) => [.. values.Select(value => (int)value)];
        search = q.Where is null ? search : search.Where(part => q.Where(Atoms(part)));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting(Atoms(result)));
        search = q.Pairwise is null ? search : search.Pairwise((a, b) => q.Pairwise(a, b));
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Count));
        search = q.IsMaximal ? search.Maximal() : search;
        search = q.IsCoMinimal ? search.CoMinimal() : search;
        return Answer.Of(
            search,
            Atoms,
            () => search.Minimize(result => q.Cost(Atoms(result)), part => q.LowerBound(part.Count)).Value,
            set => search.ClassOf(set.Select(atom => (char)atom)),
            () => search.ToDownset().Search().Count());
    }

    private static Entry OfStruct(Random random)
    {
        var group = SmallGroup(random);
        var graph = InvariantGraph(random, group);
        var search = Cliques.Of(graph).UpTo(group).ToDownset().Search();
        return new(group, CliquesOf(graph), AllVerbs, question => Ask(search, question));
    }

    private static Answer Ask(DownsetSearch<CliqueDownset, CliqueNode, NoPruner<CliqueNode>> search, Question q)
    {
        search = q.Where is null ? search : search.Where(part => q.Where(part.ToArray()));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting(result.ToArray()));
        search = q.Pairwise is null ? search : search.Pairwise(q.Pairwise);
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Length));
        search = q.IsMaximal ? search.Maximal() : search;
        search = q.IsCoMinimal ? search.CoMinimal() : search;
        return Answer.Of(
            search,
            result => [.. result],
            () => search.Minimize(result => q.Cost(result.ToArray()), part => q.LowerBound(part.Length)).Value,
            set => search.ClassOf(set),
            () => search.PruneWith(new CliquePruner()).Count());
    }

    private static Entry OfCliques(Random random)
    {
        var group = SmallGroup(random);
        var graph = InvariantGraph(random, group);
        var search = Cliques.Of(graph).UpTo(group);
        return new(group, CliquesOf(graph), AllVerbs, question => Ask(search, question)) { MaximalIgnoresWhere = true };
    }

    private static Answer Ask(Cliques search, Question q)
    {
        search = q.Where is null ? search : search.Where(part => q.Where(part.ToArray()));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting([.. result]));
        search = q.Pairwise is null ? search : search.Pairwise(q.Pairwise);
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Length));
        search = q.IsMaximal ? search.Maximal() : search;
        search = q.IsCoMinimal ? search.CoMinimal() : search;
        return Answer.Of(
            search,
            result => [.. result],
            () => search.Minimize(result => q.Cost([.. result]), part => q.LowerBound(part.Length)).Value,
            set => search.ClassOf([.. set]),
            () => search.ToDownset().Search().Count());
    }

    private static Entry OfCovers(Random random, int least, int most)
    {
        var group = SmallGroup(random);
        int[] seed = random.Shuffled(group.Degree)[..random.Next(1, Math.Min(group.Degree, 4) + 1)];
        var images = group.Elements().Select(symmetry => PlainOrbits.Image(symmetry, seed));
        int[][] items = [.. images.DistinctBy(item => string.Join(',', item))];
        bool IsSolution(int[] set) => items.Select(item => item.Intersect(set).Count()).All(uses => uses >= least && uses <= most);
        var search = Covers.Of(Enumerable.Range(0, group.Degree))
            .Each(items, (option, item) => item.Contains(option), least, most)
            .UpTo(group);
        string[] verbs = least == 0 ? AllVerbs : [.. CommonVerbs, "Maximal"];
        return new(group, [.. PlainOrbits.AllSubsets(group.Degree).Where(IsSolution)], verbs, question => Ask(search, question));
    }

    private static Answer Ask(Covers<int> search, Question q)
    {
        search = q.Where is null ? search : search.Where(part => q.Where([.. part]));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting([.. result]));
        search = q.Pairwise is null ? search : search.Pairwise(q.Pairwise);
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Count));
        search = q.IsMaximal ? search.Maximal() : search;
        search = q.IsCoMinimal ? search.CoMinimal() : search;
        return Answer.Of(
            search,
            result => [.. result],
            () => search.Minimize(result => q.Cost([.. result]), part => q.LowerBound(part.Count)).Value,
            set => search.ClassOf(set),
            () => search.ToDownset().Search().PruneWith(new ItemPruner()).Count());
    }

    private static Entry OfCircuits(Random random)
    {
        var points = random.Symmetric(maxCount: 7);
        var withoutSymmetry = Circuits.Of(points).UpTo(PermutationGroup.Trivial(points.Count));
        SignedSet[] all = [.. withoutSymmetry.Enumerate().Select(orbit => orbit.Representative)];
        SignedSet Find(int[] support) => Array.Find(all, circuit => Support(circuit).SequenceEqual(support)) ?? new(support, []);
        return new(points.Symmetries, [.. all.Select(Support)], CommonVerbs, question => Ask(Circuits.Of(points), question, Find));
    }

    private static Answer Ask(Circuits search, Question q, Func<int[], SignedSet> find)
    {
        search = q.Where is null ? search : search.Where(part => q.Where(part.ToArray()));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting(Support(result)));
        search = q.Pairwise is null ? search : search.Pairwise(q.Pairwise);
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Length));
        return Answer.Of(
            search,
            Support,
            () => search.Minimize(result => q.Cost(Support(result)), part => q.LowerBound(part.Length)).Value,
            set => search.ClassOf(find(set).Opposite()),
            () => search.ToDownset().Search().Count());
    }

    private static Entry OfCocircuits(Random random)
    {
        var points = random.Symmetric(maxCount: 7);
        var search = Cocircuits.Of(points).WithStrategy(random.GetItems(Enum.GetValues<CocircuitStrategy>(), 1)[0]);
        int[] Hyperplane(SignedSet set) => [.. Enumerable.Range(0, points.Count).Except(Support(set))];
        SignedSet[] all = [.. search.UpTo(PermutationGroup.Trivial(points.Count)).Enumerate().Select(orbit => orbit.Representative)];
        SignedSet Find(int[] set) => Array.Find(all, cocircuit => Hyperplane(cocircuit).SequenceEqual(set)) ?? new([], []);
        return new(points.Symmetries, [.. all.Select(Hyperplane)], CommonVerbs, question => Ask(search, question, Hyperplane, Find));
    }

    private static Answer Ask(Cocircuits search, Question q, Func<SignedSet, int[]> hyperplane, Func<int[], SignedSet> find)
    {
        search = q.Where is null ? search : search.Where(part => q.Where(part.ToArray()));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting(hyperplane(result)));
        search = q.Pairwise is null ? search : search.Pairwise(q.Pairwise);
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(q.Prescribed);
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Length));
        return Answer.Of(
            search,
            hyperplane,
            () => search.Minimize(result => q.Cost(hyperplane(result)), part => q.LowerBound(part.Length)).Value,
            set => search.ClassOf(find(set)),
            () => search.ToDownset().Search().Count());
    }

    private static Entry OfTriangulations(Random random)
    {
        var points = random.Symmetric(maxCount: 7);
        var table = Triangulations.Of(points).ToDownset().Table;
        var simplices = new SimplexAtoms([.. Enumerable.Range(0, table.Count).Select(element => table[element])], points.Symmetries);
        var all = Triangulations.Of(points).UpTo(PermutationGroup.Trivial(points.Count)).Enumerate();
        int[][] results = [.. all.Select(orbit => simplices.Of(orbit.Representative))];
        return new(simplices.Group, results, CommonVerbs, question => Ask(Triangulations.Of(points), question, simplices));
    }

    private static Answer Ask(Triangulations search, Question q, SimplexAtoms atoms)
    {
        search = q.Where is null ? search : search.Where(part => q.Where(atoms.Of(part)));
        search = q.Accepting is null ? search : search.Accepting(result => q.Accepting(atoms.Of(result)));
        search = q.Pairwise is null ? search : search.Pairwise((a, b) => q.Pairwise(atoms.Of(a), atoms.Of(b)));
        search = q.Size is int size ? search.OfSize(size) : search;
        search = q.Prescribed is null ? search : search.InvariantUnder(atoms.OnPoints(q.Prescribed));
        search = q.Prune is null ? search : search.PruneWith(part => q.Prune(part.Count));
        return Answer.Of(
            search,
            atoms.Of,
            () => search.Minimize(result => q.Cost(atoms.Of(result)), part => q.LowerBound(part.Count)).Value,
            set => search.ClassOf(atoms.Decode(set)),
            () => search.ToDownset().Search().PruneWith(new CoverPruner()).Count());
    }

    /// <summary>The simplices of a configuration, numbered in lex order.</summary>
    private sealed class SimplexAtoms(ImmutableArray<int>[] simplices, PermutationGroup symmetries)
    {
        public PermutationGroup Group => field ??= symmetries.Induce(simplices.Length, Induce);

        public int Of(ImmutableArray<int> simplex) => Array.FindIndex(simplices, other => other.SequenceEqual(simplex));

        public int[] Of(IEnumerable<ImmutableArray<int>> some) => [.. some.Select(Of).Order()];

        public Triangulation Decode(int[] atoms) => Triangulation.FromSimplices(atoms.Select(atom => simplices[atom].ToArray()));

        /// <summary>All symmetries of the points that act as the group's elements do.</summary>
        public PermutationGroup OnPoints(PermutationGroup group) => symmetries.Subgroup(symmetry => group.Contains(Induce(symmetry)));

        private Permutation Induce(Permutation symmetry) =>
            new([.. simplices.Select(simplex => Of(ImmutableArray.Create(PlainOrbits.Image(symmetry, simplex))))]);
    }
}
