namespace SymLex.Benchmarks;

/// <summary>One job that both programs do.</summary>
/// <param name="Command">The command of <c>symlex</c>.</param>
/// <param name="Input">A catalog name.</param>
/// <param name="EnoughRatio">TOPCOM is stopped once it has taken this many times as long.</param>
/// <param name="Flags">TOPCOM's fastest flags for it, beyond those for threads.</param>
/// <param name="Generator">
/// The TOPCOM program that prints the input. Its switch tables miscount from other generators than its own, so where
/// they are used, both programs get its file.
/// </param>
internal sealed record Contest(string Command, string Input, int EnoughRatio, string[] Flags, string[]? Generator = null)
{
    public static Contest[] All { get; } =
    [
        new("triangulations", "cube:4", 100, ["--simpidxsymmetries"]),
        new("triangulations", "cyclic:13,4", 100, ["--simpidxsymmetries"]),
        new("triangulations", "product:6,2", 250, []),
        new("circuits", "hypersimplex:9,3", 250, ["--useswitchtables"], ["topcom-hypersimplex", "9", "3"]),
        new("cocircuits", "cube:8", 1000, ["--useswitchtables"], ["topcom-cube", "8"]),
    ];

    private bool IsTriangulations => Command == "triangulations";

    private string TopcomProgram => IsTriangulations ? "topcom-points2nalltriangs" : $"topcom-points2n{Command}";

    public string[] SymLexCall(string tool, string threads) =>
        [tool, Command, "-", "--json", "--threads", threads, .. IsTriangulations ? (string[])["--count-by", "search"] : []];

    public string[] TopcomCall(string threads) =>
        [TopcomProgram, "--parallelenumeration", "--workbuffercontrol", "--threads", threads, .. Flags];
}
