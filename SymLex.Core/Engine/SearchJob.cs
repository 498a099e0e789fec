using System.Security.Cryptography;
using System.Text;

namespace SymLex;

/// <summary>Everything that is fixed before a run starts: the tree, the options, and what stored files know them by.</summary>
internal sealed class SearchJob
{
    private readonly Func<string>? _identity;

    public SearchJob(SearchTree tree, PermutationGroup reportedGroup, Func<string>? identity, SearchOptions options, bool isListing)
    {
        if (identity is null && (options.Checkpoint is not null || options.Shard is not null))
        {
            throw new InvalidOperationException(
                "A checkpoint or shard needs a name for the search, by which those of other problems are refused. Call Named with its rules and parameters.");
        }

        if (options is { Limit: not null, Checkpoint: not null })
        {
            throw new ArgumentException("A limit cannot go with a checkpoint, since the workers run ahead of it.", nameof(options));
        }

        _identity = identity;
        Tree = tree;
        ReportedGroup = reportedGroup;
        Options = options;
        IsListing = isListing;
        CreateWalker = tree.CreateWalkerFactory(options);
    }

    public SearchTree Tree { get; }

    public PermutationGroup ReportedGroup { get; }

    public SearchOptions Options { get; }

    public bool IsListing { get; }

    public Func<Walker> CreateWalker { get; }

    /// <summary>False if the strategies change as they run, so that probes would disturb them.</summary>
    public bool AllowsProbes { get; init; } = true;

    /// <summary>Equal for runs that can continue each other. A count cannot continue a listing, which would lose lines.</summary>
    public string CheckpointFingerprint => Hash($"{Fingerprint}\n{Options.Shard}\n{(IsListing ? "list" : "count")}");

    // Stored files hold hashes of this, so its recipe must never change.
    private string Fingerprint => field ??= Hash(
        FormattableString.Invariant($"{_identity!()}\n{GroupFingerprint.Of(ReportedGroup)}\n{Tree.Group.Degree}"));

    /// <summary>Equal for the shards of one problem that cut its tree alike.</summary>
    public string ShardFingerprint(int[] shardWidths) => Hash($"{Fingerprint}\n{string.Join(' ', shardWidths)}");

    public SearchState CreateFreshState() => new(
        Classes: 0, Total: 0, Nodes: 0, TimeSpan.Zero, IsRootDone: false, [WorkUnit.Whole], Options.Shard is { } shard ? ShardFilter.PlanWidths(shard, CreateWalker()) : []);

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 16));
}
