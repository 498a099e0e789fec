using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>The table of TOPCOM's programs that SymLex stands in for.</summary>
internal static class TopcomPrograms
{
    /// <summary>Debian puts this before every name.</summary>
    public const string Prefix = "topcom-";

    // Each exists after "points2" and after "chiro2".
    private static readonly Dictionary<string, Action<TopcomCall>> ForBothInputs = new()
    {
        ["triangs"] = call => TriangulationPrograms.Component(call, fine: false, lists: true),
        ["ntriangs"] = call => TriangulationPrograms.Component(call, fine: false, lists: false),
        ["finetriangs"] = call => TriangulationPrograms.Component(call, fine: true, lists: true),
        ["nfinetriangs"] = call => TriangulationPrograms.Component(call, fine: true, lists: false),
        ["alltriangs"] = call => TriangulationPrograms.All(call, fine: false, lists: true),
        ["nalltriangs"] = call => TriangulationPrograms.All(call, fine: false, lists: false),
        ["allfinetriangs"] = call => TriangulationPrograms.All(call, fine: true, lists: true),
        ["nallfinetriangs"] = call => TriangulationPrograms.All(call, fine: true, lists: false),
        ["placingtriang"] = TriangulationPrograms.Placing,
        ["finetriang"] = TriangulationPrograms.Fine,
        ["mintriang"] = TriangulationPrograms.Smallest,
        ["circuits"] = call => OrientedMatroidPrograms.FindCircuits(call, lists: true),
        ["ncircuits"] = call => OrientedMatroidPrograms.FindCircuits(call, lists: false),
        ["cocircuits"] = call => OrientedMatroidPrograms.FindCocircuits(call, lists: true),
        ["ncocircuits"] = call => OrientedMatroidPrograms.FindCocircuits(call, lists: false),
    };

    private static readonly Dictionary<string, Action<TopcomCall>> ForOneInput = new()
    {
        ["points2chiro"] = OrientedMatroidPrograms.PrintChirotope,
        ["chiro2dual"] = OrientedMatroidPrograms.PrintDual,
        ["points2gale"] = OrientedMatroidPrograms.PrintGaleTransform,
        ["points2facets"] = OrientedMatroidPrograms.PrintFacets,
        ["points2vertices"] = OrientedMatroidPrograms.PrintVertices,
        ["points2volume"] = OrientedMatroidPrograms.PrintVolume,
        ["points2flips"] = call => TriangulationPrograms.Flips(call, lists: true),
        ["points2nflips"] = call => TriangulationPrograms.Flips(call, lists: false),
        ["checkregularity"] = TriangulationPrograms.CheckRegularity,
    };

    private static readonly Dictionary<string, Func<int, PointConfiguration>> Generators = new()
    {
        ["cube"] = GeneratorPrograms.Cube,
        ["B_A"] = GeneratorPrograms.EvenPermutationMatrices,
    };

    public static IEnumerable<string> Names =>
    [
        .. ForBothInputs.Keys.Select(name => "points2" + name),
        .. ForBothInputs.Keys.Select(name => "chiro2" + name),
        .. ForOneInput.Keys,
        .. Generators.Keys,
    ];

    public static string WithoutPrefix(string name) => name.StartsWith(Prefix, StringComparison.Ordinal) ? name[Prefix.Length..] : name;

    /// <summary>Whether a program's answer does not depend on the generators.</summary>
    /// <remarks>polymake gives these programs the symmetries of the face lattice.</remarks>
    public static bool IgnoresGenerators(string name) =>
        name is "points2chiro" or "chiro2dual" or "points2gale" or "points2facets" or "points2vertices" or "points2volume";

    /// <summary>The program of this name, if it is one that reads a configuration.</summary>
    public static Action<TopcomCall>? FindReader(string name, out bool readsChirotope)
    {
        readsChirotope = name.StartsWith("chiro2", StringComparison.Ordinal);
        if (ForOneInput.TryGetValue(name, out Action<TopcomCall>? program))
        {
            return program;
        }

        return name.Split('2', count: 2) is ["points" or "chiro", string rest] ? ForBothInputs.GetValueOrDefault(rest) : null;
    }

    /// <summary>The program of this name, if it is one that prints a configuration.</summary>
    public static Func<int, PointConfiguration>? FindGenerator(string name) => Generators.GetValueOrDefault(name);
}
