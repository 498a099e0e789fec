using System.Collections;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace SymLex;

/// <summary>The hashes by which stored files know a problem, one for each version of their formats.</summary>
/// <remarks>The recipes must never change.</remarks>
/// <param name="identity">Describes everything except the group.</param>
/// <param name="values">The user's values that the elements stand for, if the results depend on them.</param>
/// <param name="group">The group that is reported.</param>
/// <param name="elementCount">The number of elements.</param>
internal sealed class ProblemFingerprint(Func<string> identity, IEnumerable? values, PermutationGroup group, int elementCount)
{
    private const char Separator = '-';

    // A hash is this many bytes from the start of SHA-256.
    private const int HashBytes = 16;

    // From this version on, the hash covers the user's values too, and is made in the invariant culture.
    private const int FirstExactVersion = 3;

    private readonly Dictionary<int, string> _byVersion = [];

    /// <summary>Whether two shards are of one problem: they agree in the latest version that both have a hash for.</summary>
    public static bool Match(string first, string second)
    {
        string[] firstHashes = first.Split(Separator);
        string[] secondHashes = second.Split(Separator);
        for (int index = Math.Min(firstHashes.Length, secondHashes.Length) - 1; index >= 0; index--)
        {
            if (firstHashes[index].Length > 0 && secondHashes[index].Length > 0)
            {
                return firstHashes[index] == secondHashes[index];
            }
        }

        return false;
    }

    /// <summary>Equal for runs that can continue each other.</summary>
    /// <param name="version">The version of the checkpoint.</param>
    /// <param name="run">What else such runs share.</param>
    public string OfCheckpoint(int version, string run) => Hash($"{Of(version)}\n{run}");

    /// <summary>Equal for the shards that cut the tree alike.</summary>
    /// <remarks>
    /// It has a part for each version, so that shards merge across releases.
    /// The part of an earlier version is empty if it would take long, unless a checkpoint has needed it anyway.
    /// </remarks>
    public string OfShards(int[] shardWidths)
    {
        return string.Join(Separator, Enumerable.Range(1, CheckpointFormat.LatestVersion).Select(Part));

        string Part(int version)
        {
            bool isCheap = _byVersion.ContainsKey(version) || GroupFingerprint.IsQuick(group, version);
            return isCheap ? Hash($"{Of(version)}\n{string.Join(' ', shardWidths)}") : "";
        }
    }

    private static string Hash(string text)
    {
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return Convert.ToHexStringLower(digest.AsSpan(0, HashBytes));
    }

    private string Of(int version)
    {
        if (!_byVersion.TryGetValue(version, out string? hash))
        {
            string problem = version < FirstExactVersion ? identity() : DescribeExactly();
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
