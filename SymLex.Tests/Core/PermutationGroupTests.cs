using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using SymLex.Testing;
using static SymLex.Tests.PlainGroups;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SymLex.Tests;

public class PermutationGroupTests
{
    [Property(Replay = "11,13")]
    public Property CyclesAreReadAsTheyAreWritten() =>
        Prop.ForAll(Arbitraries.Permutations(12), permutation => Permutation.Parse(12, permutation.ToString()) == permutation);

    [Test]
    public void ProductsReadFromLeftToRight() =>
        Assert.That(Permutation.Parse(3, "(0,1)").Then(Permutation.Parse(3, " ( 1 2 ) ")), Is.EqualTo(new Permutation(2, 0, 1)));

    [TestCase("(0 1", "column 5: expected a point or ')'")]
    [TestCase("0 1", "column 1: expected '('")]
    [TestCase("(0,)", "column 4: expected a point")]
    [TestCase("(1 4)", "column 4: there is no point 4")]
    [TestCase("(1 99999999999)", "there is no point 99999999999")]
    [TestCase("(0 1)(1 2)", "column 7: point 1 appears twice")]
    public void BadCyclesAreRefusedWithTheirPlace(string text, string message) =>
        Assert.That(() => Permutation.Parse(4, text), Throws.TypeOf<FormatException>().With.Message.Contains(message));

    [Test]
    public void BadArgumentsAreRefusedByName()
    {
        PermutationGroup group = PermutationGroup.Cyclic(4);
        Assert.That(() => new Permutation(1, 1), Throws.ArgumentException.With.Message.Contains("as is the image of 0"));
        Assert.That(() => new Permutation(0, 2), Throws.ArgumentException.With.Message.Contains("the image of 1 is 2"));
        Assert.That(
            () => PermutationGroup.Generate(3, new Permutation(1, 0)),
            Throws.ArgumentException.With.Message.Contains("Generator 0"));
        Assert.That(() => group.SetStabilizer(1, 1), Throws.ArgumentException.With.Message.Contains("1 twice"));
        Assert.That(() => group.MinimalImage(4), Throws.ArgumentException.With.Message.Contains("0 to 3"));
        Assert.That(() => PermutationGroup.Symmetric(99).OnSubsets(50), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => PermutationGroup.Symmetric(200).ConjugacyClasses(), Throws.TypeOf<MemoryBudgetException>());
    }

    [Property(Replay = "11,13")]
    public Property OrderElementsAndMembershipAgreeWithTheClosure() =>
        Prop.ForAll(Arbitraries.Groups(7), Seeds(), (group, seed) =>
        {
            int[] images = new Random(seed).Shuffled(group.Degree);
            HashSet<Permutation> closure = Closure(group);
            return group.ConsistsOf(closure) && closure.All(group.Contains) && group.Elements().First().IsIdentity
                && group.Contains(new Permutation(images)) == closure.Contains(new Permutation(images))
                && closure.Count(element => group.Base.All(point => element[point] == point)) == 1;
        });

    [Test]
    public void NamedGroupsHaveTheOrdersThatTheyClaim([Range(0, 6)] int degree)
    {
        PermutationGroup[] groups =
        [
            PermutationGroup.Trivial(degree),
            PermutationGroup.Cyclic(degree),
            PermutationGroup.Dihedral(degree),
            PermutationGroup.Symmetric(degree),
            PermutationGroup.DirectProduct(PermutationGroup.Dihedral(degree), PermutationGroup.Symmetric(3), PermutationGroup.Cyclic(2)),
        ];
        Assert.That(groups.Where(group => !group.ConsistsOf(Closure(group))), Is.Empty);
    }

    [Test]
    public void OrdersAreExactFromFewGenerators()
    {
        PermutationGroup mathieu = PermutationGroup.Parse(
            12,
            "(0 1 2 3 4 5 6 7 8 9 10)",
            "(2 6 10 7)(3 9 4 5)",
            "(0 11)(1 10)(2 5)(3 7)(4 8)(6 9)");
        Assert.That(mathieu.Order, Is.EqualTo(new BigInteger(95_040)));
        Assert.That(Cube(8).Order, Is.EqualTo(new BigInteger(10_321_920)));
        Assert.That(WithoutOrder(PermutationGroup.Symmetric(40)).Order, Is.EqualTo(Factorial(40)));
        Assert.That(WithoutOrder(PermutationGroup.Symmetric(8).OnSubsets(3)).Order, Is.EqualTo(Factorial(8)));

        // Too many points for stored transversals, and one long cycle.
        Assert.That(WithoutOrder(PermutationGroup.Dihedral(1100)).Elements().Distinct().Count(), Is.EqualTo(2200));
    }

    [Property(Replay = "11,13")]
    public Property TheActionOnSubsetsIsTheImageOfEveryElement() =>
        Prop.ForAll(Arbitraries.Groups(6), Seeds(), (group, seed) =>
        {
            int size = seed % (group.Degree + 1);
            List<int[]> subsets = [.. PlainOrbits.AllSubsets(group.Degree).Where(set => set.Length == size)];
            subsets.Sort(PlainOrbits.LexOrder);
            return group.OnSubsets(size).ConsistsOf(Closure(group).Select(element =>
                From(subsets.Count, index => subsets.FindIndex(PlainOrbits.Image(element, subsets[index]).SequenceEqual))));
        });

    [Test]
    public void AnActionMayHaveAKernel()
    {
        PermutationGroup product = PermutationGroup.DirectProduct(PermutationGroup.Symmetric(20), PermutationGroup.Symmetric(30));
        PermutationGroup onPairs = PermutationGroup.Symmetric(20).OnSubsets(2);
        Assert.That(product.Induce(20, element => new Permutation(element.Images[..20])).Order, Is.EqualTo(Factorial(20)));
        Assert.That(onPairs.OnSubsets(2).Order, Is.EqualTo(Factorial(20)));
    }

    [Property(Replay = "11,13", MaxTest = 300)]
    public Property AnActionIsRefusedExactlyIfItIsNoHomomorphism() =>
        Prop.ForAll(Arbitraries.Groups(6), Arbitraries.Permutations(3).Generator.ArrayOf(20).ToArbitrary(), (group, images) =>
        {
            Permutation Action(Permutation generator) => images[group.Generators.IndexOf(generator)];
            IEnumerable<Permutation> pairs =
                group.Generators.Select(g => new Permutation(ImageArrays.DisjointUnion(g.ImageArray, Action(g).ImageArray)));
            if (Closure(PermutationGroup.Generate(group.Degree + 3, pairs)).Count == group.Order)
            {
                Assert.That(group.Induce(3, Action).ConsistsOf(Closure(PermutationGroup.Generate(3, group.Generators.Select(Action)))));
            }
            else
            {
                Assert.That(() => group.Induce(3, Action), Throws.ArgumentException.With.Message.Contains("not a homomorphism"));
            }
        });

    [Property(Replay = "11,13")]
    public Property ConjugacyClassesPartitionTheGroup() => Prop.ForAll(Arbitraries.Groups(6), group =>
    {
        HashSet<Permutation> elements = Closure(group);
        var classes = group.ConjugacyClasses()
            .Select(found => (found.Size, Members: elements.Select(found.Representative.ConjugateBy).ToHashSet()))
            .ToList();
        return classes.All(found => found.Size == found.Members.Count)
            && classes.Sum(found => found.Members.Count) == elements.Count
            && elements.SetEquals(classes.SelectMany(found => found.Members));
    });

    [Property(Replay = "11,13", MaxTest = 200)]
    public Property TheNormalizerIsFoundAmongAllElements() =>
        Prop.ForAll(Generators.Count(6).SelectMany(degree => Generators.Group(degree).Two()).ToArbitrary(), groups =>
        {
            (PermutationGroup group, PermutationGroup other) = groups;
            HashSet<Permutation> others = Closure(other);
            bool Normalizes(Permutation element) => other.Generators.All(g => others.Contains(g.ConjugateBy(element)));
            return group.Normalizer(other).ConsistsOf(Closure(group).Where(Normalizes));
        });

    [Property(Replay = "11,13", MaxTest = 300)]
    public Property StabilizersAndMinimalImagesAgreeWithAllElements() =>
        Prop.ForAll(Arbitraries.Groups(6), Seeds(), (onPoints, seed) =>
        {
            PermutationGroup group = seed % 3 > 0 && onPoints.Degree >= 3 ? onPoints.OnSubsets(seed % 3 + 1) : onPoints;
            int[] set = [.. Enumerable.Range(0, group.Degree).Where(point => (seed / 3 >> point & 1) != 0)];
            HashSet<Permutation> elements = Closure(group);
            List<Permutation> stabilizer = [.. elements.Where(element => PlainOrbits.Image(element, set).SequenceEqual(set))];
            var (image, transporter, orbitSize) = group.MinimalImage(set);
            return group.SetStabilizer(set).ConsistsOf(stabilizer)
                && group.Subgroup(element => PlainOrbits.Image(element, set).SequenceEqual(set)).ConsistsOf(stabilizer)
                && elements.All(element => PlainOrbits.Image(element, set).SequenceCompareTo(image.AsSpan()) >= 0)
                && elements.Contains(transporter) && PlainOrbits.Image(transporter, set).SequenceEqual(image)
                && orbitSize * stabilizer.Count == elements.Count;
        });

    [Test]
    public void HugeGroupsHaveStabilizersAndMinimalImages()
    {
        int[] odd = [.. Enumerable.Range(0, 20).Select(index => 2 * index + 1)];
        MinimalImage least = PermutationGroup.Symmetric(40).MinimalImage(odd);
        Assert.That(least.Image, Is.EqualTo(Enumerable.Range(0, 20)));
        Assert.That(least.OrbitSize, Is.EqualTo(new BigInteger(137_846_528_820)));

        // The Paley graph on 17 vertices has 136 automorphisms.
        int[] edges = [.. Graph.FromAdjacency(17, (_, _) => true).Edges().Index()
            .Where(pair => pair.Item.Second - pair.Item.First is 1 or 2 or 4 or 8 or 9 or 13 or 15 or 16).Select(pair => pair.Index)];
        Assert.That(PermutationGroup.Symmetric(17).OnSubsets(2).SetStabilizer(edges).Order, Is.EqualTo(new BigInteger(136)));
    }

    private static Arbitrary<int> Seeds() => Gen.Choose(0, 1 << 24).ToArbitrary();

    private static PermutationGroup WithoutOrder(PermutationGroup group) => PermutationGroup.Generate(group.Degree, group.Generators);
}
