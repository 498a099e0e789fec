using System.Numerics;

namespace SymLex.Tests;

public sealed class ConjugacyClassTests
{
    // The numbers of partitions, of pairs of them, and the tables of the ATLAS of Finite Groups.
    private static IEnumerable<TestCaseData> LargeGroups() =>
    [
        Case("EdgesOfTwentyVertices", 627, () => PermutationGroup.Symmetric(20).OnSubsets(2)),
        Case("TriplesOfTwelvePoints", 77, () => PermutationGroup.Symmetric(12).OnSubsets(3)),
        Case("ArcsOfTwelveVertices", 77, () => PermutationGroup.Symmetric(12).OnTuples(2)),
        Case("RowsAndColumns", 22 * 30, () => Cells(8, 9)),
        Case("EvenPermutations", 72, () => PermutationGroup.Alternating(14)),
        Case("SignedPermutations", 481, () => Wreath(2, 10)),
        Case("IsotopiesAndConjugates", 920, () => Wreath(7, 3)),
        Case("VerticesOfTheEightCube", 185, () => Graph.FromAdjacency(256, static (a, b) => BitOperations.IsPow2(a ^ b)).Automorphisms()),
        Case("LinearMapsOfSixBits", 60, LinearMapsOfSixBits),
        Case("Mathieu24", 26, Mathieu24),
    ];

    [TestCaseSource(nameof(LargeGroups))]
    public void GroupsTooLargeToList(Func<PermutationGroup> create, int classCount)
    {
        var group = create();
        var classes = group.ConjugacyClasses();

        Assert.That(classes, Has.Length.EqualTo(classCount));
        Assert.That(classes[0].Representative.IsIdentity);
        Assert.That(classes.All(same => group.Contains(same.Representative)));
        Assert.That(Sum(classes, static _ => 1), Is.EqualTo(group.Order));
        Assert.That(Sum(classes, FixedPoints), Is.EqualTo(group.Order * group.Orbits().Length));
    }

    [Test]
    public void TheRandomWalkFindsTheClassesThatAVisitDoes() => Seeded.Check(150, random =>
    {
        var group = random.Group(random.Next(2, 13), maxOrder: 3000);
        if (random.Next(3) == 0)
        {
            group = group.OnSubsets(2);
        }

        var action = new SmallAction(group);
        var elements = group.Elements().ToList();

        var walked = new BurnsideProcess(action.Group).FindClasses(int.MaxValue)!;

        var expected = ClassVisit.Run(group).Select(same => (LeastConjugate(same.Representative), same.Size));
        Assert.That(walked.Select(same => (LeastConjugate(new(action.Lift(same.Element))), same.Size)), Is.EquivalentTo(expected));

        string LeastConjugate(Permutation element) =>
            elements.Select(other => (other.Inverse() * element * other).ToString()).Min(StringComparer.Ordinal)!;
    });

    [Test]
    public void PartitionsGiveTheClassesThatAVisitDoes()
    {
        var group = PermutationGroup.DirectProduct(
            PermutationGroup.Symmetric(6),
            PermutationGroup.Trivial(1),
            PermutationGroup.Symmetric(4));
        var product = SymmetricProduct.Of(group)!;

        var found = Enumerable.Range(0, product.ClassCount).Select(product.ClassAt).Select(same => (CycleType(same.Element), same.Size));

        Assert.That(found, Is.EquivalentTo(ClassVisit.Run(group).Select(same => (CycleType(same.Representative.ImageArray), same.Size))));
        Assert.That(SymmetricProduct.Of(PermutationGroup.Alternating(6)), Is.Null);

        static string CycleType(int[] element) =>
            string.Join(' ', ImageArrays.Cycles(element).Select(cycle => (cycle[0] < 6, cycle.Length)).Order());
    }

    [Test]
    public void TooManyClassesAreRefused() =>
        Assert.That(
            () => PermutationGroup.Symmetric(300).ConjugacyClasses(),
            Throws.InstanceOf<MemoryBudgetException>().With.Message.Contains("conjugacy classes"));

    private static TestCaseData Case(string name, int classCount, Func<PermutationGroup> create) =>
        new(create, classCount) { TestName = name };

    private static BigInteger Sum(IEnumerable<ConjugacyClass> classes, Func<Permutation, int> term) =>
        classes.Aggregate(BigInteger.Zero, (sum, same) => sum + (same.Size * term(same.Representative)));

    private static int FixedPoints(Permutation element) => Enumerable.Range(0, element.Degree).Count(point => element[point] == point);

    private static PermutationGroup Wreath(int blockSize, int blocks) =>
        PermutationGroup.WreathProduct(PermutationGroup.Symmetric(blockSize), PermutationGroup.Symmetric(blocks));

    // One map rotates the bits, and the other adds the first to the second.
    private static PermutationGroup LinearMapsOfSixBits() =>
        PermutationGroup.FromMaps(Enumerable.Range(1, 63), static v => ((v << 1) | (v >> 5)) & 63, static v => v ^ ((v & 1) << 1));

    private static PermutationGroup Cells(int rows, int columns) => PermutationGroup
        .DirectProduct(PermutationGroup.Symmetric(rows), PermutationGroup.Symmetric(columns))
        .On(
            from row in Enumerable.Range(0, rows) from column in Enumerable.Range(rows, columns) select (row, column),
            static (p, cell) => (p[cell.row], p[cell.column]));

    // On the projective line over 23, with 23 for infinity: t + 1, -1/t, and Conway's map t³/9 on squares and 9t³ on the others.
    private static PermutationGroup Mathieu24() => PermutationGroup.FromMaps(
        Enumerable.Range(0, 24),
        static t => t == 23 ? t : (t + 1) % 23,
        static t => t % 23 == 0 ? 23 - t : 23 - (int)BigInteger.ModPow(t, 21, 23),
        static t => t == 23 ? t : t * t * t * (BigInteger.ModPow(t, 11, 23) == 1 ? 18 : 9) % 23);
}
