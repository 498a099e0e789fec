using System.Collections;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace SymLex;

/// <summary>The hashes by which stored files know a problem, one for each version of their formats. The recipes must never change.</summary>
/// <param name="identity">Describes everything but the group.</param>
/// <param name="values">The user's values that the elements stand for, if the results depend on them.</param>
/// <param name="group">The group that is reported.</param>
/// <param name="elementCount">The number of elements.</param>
internal sealed class ProblemFingerprint(Func<string> identity, IEnumerable? values, PermutationGroup group, int elementCount)
{
    private const char Separator = '-';

    private readonly Dictionary<int, string> _byVersion = [];

    /// <summary>Whether two shards are of one problem: they agree in the latest version that both have a hash for.</summary>
    public static bool Match(string first, string second)
    {
        var shared = first.Split(Separator).Zip(second.Split(Separator)).Where(static pair => pair is ([_, ..], [_, ..]));
        return shared.LastOrDefault() is ({ } left, { } right) && left == right;
    }

    /// <summary>Equal for runs that can continue each other.</summary>
    /// <param name="version">The version of the checkpoint.</param>
    /// <param name="run">What else such runs share.</param>
    public string OfCheckpoint(int version, string run) => Hash($"{Of(version)}\n{run}");

    /// <summary>Equal for the shards that cut the tree alike. It has a part for each version, so that shards merge across releases.</summary>
    /// <remarks>The part of an earlier version is empty if it would take long, unless a checkpoint has needed it anyway.</remarks>
    public string OfShards(int[] shardWidths)
    {
        return string.Join(Separator, Enumerable.Range(1, CheckpointFormat.LatestVersion).Select(Part));

        string Part(int version) =>
            _byVersion.ContainsKey(version) || GroupFingerprint.IsQuick(group, version) ? Hash($"{Of(version)}\n{string.Join(' ', shardWidths)}") : "";
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 16));

    private string Of(int version)
    {
        if (!_byVersion.TryGetValue(version, out string? hash))
        {
            string problem = version < 3 ? identity() : DescribeExactly();
            hash = Hash(FormattableString.Invariant($"{problem}\n{GroupFingerprint.Of(group, version)}\n{elementCount}"));
            _byVersion[version] = hash;
        }

        return hash;
    }

    private string DescribeExactly()
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var text = new ValueText();
            return $"{identity()}\n{string.Join(',', values?.Cast<object?>().Select(text.Of) ?? [])}";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
