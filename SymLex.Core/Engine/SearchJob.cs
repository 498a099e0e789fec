using System.Security.Cryptography;
using System.Text;

namespace SymLex;

/// <summary>Everything that is fixed before a run starts: the tree, the options, and the part that is this process's.</summary>
internal sealed class SearchJob
{
    private readonly Func<string>? _identity;

    public SearchJob(SearchTree tree, PermutationGroup reportedGroup, Func<string>? identity, SearchOptions options, bool isListing)
    {
        _identity = identity;
        Tree = tree;
        ReportedGroup = reportedGroup;
        Options = options;
        IsListing = isListing;
        CreateWalker = tree.CreateWalkerFactory(options);
        Shard = options.Shard is { } shard ? ShardFilter.Plan(shard, CreateWalker()) : ShardFilter.Everything;
    }

    public SearchTree Tree { get; }

    public PermutationGroup ReportedGroup { get; }

    public SearchOptions Options { get; }

    public bool IsListing { get; }

    public Func<Walker> CreateWalker { get; }

    public ShardFilter Shard { get; }

    /// <summary>False if the strategies change as they run, so that probes would disturb them.</summary>
    public bool AllowsProbes { get; init; } = true;

    /// <summary>Equal for the shards of one problem. Stored results hold it, so its recipe must never change.</summary>
    public string Fingerprint => field ??= Hash(
        FormattableString.Invariant($"{_identity?.Invoke() ?? SampleIdentity()}\n{GroupFingerprint.Of(ReportedGroup)}\n{Tree.Group.Degree}\n{Shard.Cut}"));

    /// <summary>Equal for runs that can continue each other. A count cannot continue a listing, which would lose lines.</summary>
    public string CheckpointFingerprint => Hash($"{Fingerprint}\n{Options.Shard}\n{(IsListing ? "list" : "count")}");

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 16));

    private string SampleIdentity()
    {
        var sample = new TreeSampler(CreateWalker(), countsResults: true).Sample(width: 16, CancellationToken.None);
        return string.Join(' ', sample.Select(static level => (BitConverter.DoubleToInt64Bits(level.Nodes), BitConverter.DoubleToInt64Bits(level.Classes))));
    }
}
