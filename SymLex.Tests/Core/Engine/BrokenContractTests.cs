namespace SymLex.Tests;

/// <summary>No answer of a user's code reaches the unchecked kernels. It is refused with the contract that it breaks.</summary>
public sealed class BrokenContractTests
{
    private const int ElementCount = 28;

    private static readonly PermutationGroup OnEdges = PermutationGroup.Symmetric(8).OnSubsets(2);

    [Test]
    public void ACandidateOutOfItsRangeIsRefused([Values] LexMinMethod method, [Values(-1, ElementCount, int.MaxValue / 2)] int offset)
    {
        var search = Subsets.Of<Faulty, FaultyNode>(new Faulty(offset, gained: null)).UpTo(OnEdges);
        Assert.That(
            () => search.Count(new() { LexMin = method }),
            Throws.InvalidOperationException.With.Message.Match(
                @"FaultyNode.NextCandidate\(2\) gave \d+ for the subset \{.*\}. It must give an element from 2 to 27"));
    }

    [TestCase(new int[0])]
    [TestCase(new[] { 0, 0 })]
    [TestCase(new[] { 0, -1 })]
    [TestCase(new[] { 0, 5000 })]
    [TestCase(new[] { 0, 1 })]
    public void AClosureThatGainsTheImpossibleIsRefused(int[] offsets)
    {
        int newest = 0;
        var createChecker = LexMinChecker.CreateClosureFactory(OnEdges);
        var search = Subsets.Of<Faulty, FaultyNode>(new Faulty(0, element => newest = element))
            .UpTo(OnEdges, _ => createChecker(() => Array.ConvertAll(offsets, offset => newest + offset)));
        Assert.That(
            () => search.Count(new() { Threads = 1 }),
            Throws.InvalidOperationException.With.Message.Contains("A closure must gain"));
    }

    [Test]
    public void ABuiltInCheckerRefusesASubsetThatItMayNotBeAsked([Values] LexMinMethod method)
    {
        var checker = LexMinChecker.CreateFactory(PermutationGroup.Dihedral(9), new() { LexMin = method })();
        Assert.That(checker.IsLexMin([0]));
        bool remembersNothing = method is LexMinMethod.Naive or LexMinMethod.SwitchTable or LexMinMethod.ModifiedSwitchTable;
        int[][] withUnseenParent = remembersNothing ? [] : [[0, 1, 2], [3, 4]];
        foreach (int[] subset in (int[][])[[], [-1], [9], [0, 0], [0, 1 << 20], [1 << 20, 2], .. withUnseenParent])
        {
            Assert.That(() => checker.IsLexMin(subset), Throws.ArgumentException, string.Join(',', subset));
        }

        Assert.That(checker.IsLexMin([0, 1]));
    }

    [Test]
    public void AFactoryMustAlwaysMakeTheSameDownset()
    {
        int made = 0;
        var search = Subsets.Of<FreeDownset, FreeNode>(() =>
        {
            var downset = new FreeDownset(ElementCount + made);
            made++;
            return downset;
        }).UpTo(OnEdges);
        Assert.That(() => search.Count(), Throws.InvalidOperationException.With.Message.Contains("always make the same"));
    }

    private readonly struct FaultyNode(int offset) : INodeData
    {
        public int NextCandidate(int from) => from switch
        {
            2 => from + offset,
            < ElementCount => from,
            _ => -1,
        };
    }

    private readonly struct Faulty(int offset, Action<int>? gained) : IDownset<FaultyNode>
    {
        public int ElementCount => BrokenContractTests.ElementCount;

        public FaultyNode CreateNode() => new(offset);

        public NodeKind Start(ref FaultyNode root) => NodeKind.Result | NodeKind.Branch;

        public NodeKind Extend(ReadOnlySpan<int> subset, in FaultyNode parent, ref FaultyNode node)
        {
            gained?.Invoke(subset[^1]);
            return NodeKind.Result | NodeKind.Branch;
        }

        public NodeKind Confirm(ReadOnlySpan<int> subset, in FaultyNode parent, ref FaultyNode node, NodeKind kind) => kind;
    }
}
