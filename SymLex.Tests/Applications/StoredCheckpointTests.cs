using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Checkpoints that a release wrote midway, which every later one must finish. Never regenerate them.</summary>
public sealed class StoredCheckpointTests
{
    [Test]
    public void CircuitsOfAHypersimplex() => AssertFinishes("circuits", Circuits.Of(Catalog.Hypersimplex(8, 4)), 41_875, 3_134_451_775);

    [Test]
    public void CocircuitsByBases() => AssertFinishes("cocircuits", Cocircuits.Of(Catalog.Cube(8)), 22_432, 86_246_755_608);

    [Test]
    public void CocircuitsByPoints() =>
        AssertFinishes(
            "cocircuits-by-points",
            Cocircuits.Of(Catalog.Hypersimplex(9, 3)).WithStrategy(CocircuitStrategy.RankPruning),
            231,
            10_004_154);

    [Test]
    public void RestrictedTriangulations() =>
        AssertFinishes("triangulations", Triangulations.Of(Catalog.Cube(4)).Unimodular(), 159_037, 59_546_240);

    [Test]
    public void MaximalCliques([Values(CountBy.Search, CountBy.Automatic)] CountBy method)
    {
        var graph = Graph.FromAdjacency(50, (first, second) => Math.Abs(first - second) is not (1 or 49));
        AssertFinishes("cliques", Cliques.Of(graph).Maximal(), 13190, 1276942, method: method);
    }

    [Test]
    public void ShardKeepsItsPartOfTheTree() =>
        AssertFinishes("shard", Triangulations.Of(Catalog.Cube(4)), 80_026, 29_892_264, new Shard(1, 3));

    [Test]
    public void CoversBySize([Values(CountBy.Search, CountBy.Automatic)] CountBy method)
    {
        var covers = Covers.Of(CoverFile.Read(Sample("triangle-free-11.dlx")));
        AssertFinishes("covers", covers, 105_071, 2_198_376_297_964, version: 2, bySize: true, method: method);
    }

    [Test]
    public void MemoOfAFrontierCount() =>
        AssertFinishes("memo", Triangulations.Of(Catalog.Dodecahedron()), 12_775_757_027, 1_533_079_037_570);

    [Test]
    public void MemoOfACover() => AssertFinishes(
        "memo-of-cover",
        Covers.Of(CoverFile.Read(Sample("dominoes-12.dlx"))),
        6_632_560_613_086_062,
        53_060_477_521_960_000);

    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "Applications", "Samples", name);

    private static void AssertFinishes<T>(
        string name,
        Search<T> search,
        long classes,
        long total,
        Shard? shard = null,
        int version = 1,
        bool bySize = false,
        CountBy method = CountBy.Automatic)
    {
        var folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, name);
        File.Copy(Sample($"{name}-v{version}.checkpoint"), path);

        var summary = search.Count(new() { Checkpoint = new(path), Shard = shard, CountsBySize = bySize, CountBy = method });

        folder.Delete(recursive: true);
        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)classes, (BigInteger)total)));
        Assert.That(summary.BySize?.Aggregate(BigInteger.Zero, (sum, count) => sum + count.Total) ?? total, Is.EqualTo((BigInteger)total));
    }
}
