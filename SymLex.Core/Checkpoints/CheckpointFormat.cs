using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;

namespace SymLex;

/// <summary>The content of a checkpoint file.</summary>
/// <param name="Version">The version of the format, which decides how the fingerprint is made.</param>
/// <param name="Problem">The fingerprint of the search.</param>
/// <param name="State">How far it has come.</param>
/// <param name="ReaderState">What <see cref="CheckpointOptions.SaveState"/> returned.</param>
internal sealed record Checkpoint(int Version, string Problem, SearchState State, string? ReaderState);

/// <summary>The checkpoint text, as docs/stored-files.md describes it. Every later release must read every version.</summary>
internal static class CheckpointFormat
{
    public const int LatestVersion = 3;

    private const string Magic = "symlex-checkpoint ";

    public static byte[] Write(Checkpoint checkpoint)
    {
        var state = checkpoint.State;
        var text = new StringBuilder($"{Magic}{checkpoint.Version}\nproblem {checkpoint.Problem}\n");
        var culture = CultureInfo.InvariantCulture;
        text.Append(culture, $"classes {state.Classes}\ntotal {state.Total}\nnodes {state.Nodes}\n");
        text.Append(culture, $"milliseconds {(long)state.Elapsed.TotalMilliseconds}\nroot {(state.IsRootDone ? "done" : "open")}\n");
        if (state.ShardWidths.Length > 0)
        {
            text.Append("cut ").AppendJoin(' ', state.ShardWidths).Append('\n');
        }

        foreach (var count in state.BySize)
        {
            text.Append(culture, $"size {count.Size} {count.Classes} {count.Total}\n");
        }

        if (checkpoint.ReaderState is { } readerState)
        {
            text.Append(culture, $"reader {Uri.EscapeDataString(readerState)}\n");
        }

        foreach (var result in state.Unread)
        {
            text.Append(culture, $"result {result.StabilizerOrder}");
            text.AppendJoin("", result.Subset.Select(static element => $" {element}")).Append('\n');
        }

        AppendUnits(text, state.Units);
        byte[] body = Encoding.ASCII.GetBytes(text.ToString());
        return [.. body, .. Trailer(body)];
    }

    /// <exception cref="CheckpointException">The bytes are no checkpoint, a damaged one, or one of a later version.</exception>
    public static Checkpoint Read(ReadOnlySpan<byte> bytes, string path)
    {
        string[] lines = Encoding.ASCII.GetString(bytes).Split('\n');
        if (!lines[0].StartsWith(Magic, StringComparison.Ordinal))
        {
            string reason = bytes.StartsWith(MemoFile.Magic)
                ? "is that of a frontier count. Repeat the original command, or choose another file."
                : "is not a SymLex checkpoint. Choose another file name.";
            throw new CheckpointException(path, reason);
        }

        bool hasVersion = int.TryParse(lines[0].AsSpan(Magic.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int version);
        if (hasVersion && version > LatestVersion)
        {
            throw new CheckpointException(path, $"has format version {version}, which needs a later release of SymLex.");
        }

        int bodyLength = bytes.Length - Trailer([]).Length;
        if (bodyLength < 0 || !bytes[bodyLength..].SequenceEqual(Trailer(bytes[..bodyLength])))
        {
            throw new CheckpointException(path, "is damaged: its checksum does not match. Restore a copy, or delete it to start again.");
        }

        try
        {
            // The first line has the version. The last two are the checksum and the empty rest after its line break.
            return Parse(version, ValuesByName(lines[1..^2]));
        }
        catch (Exception exception)
            when (exception is FormatException or OverflowException or InvalidOperationException or ArgumentException)
        {
            throw new CheckpointException(path, "is damaged: a line is missing or malformed.", exception);
        }
    }

    private static void AppendUnits(StringBuilder text, WorkUnit[] units)
    {
        int[] previous = [];
        foreach (var unit in units)
        {
            // Neighbours share most of their path; writing it once keeps the file linear in the depth.
            int shared = unit.Path.AsSpan().CommonPrefixLength(previous);
            text.Append("unit ").AppendJoin<int>(' ', [unit.First, unit.Last, shared, .. unit.Path.AsSpan(shared)]).Append('\n');
            previous = unit.Path;
        }
    }

    private static ILookup<string, string> ValuesByName(string[] lines) =>
        lines.Select(static line => line.Split(' ', 2)).ToLookup(static pair => pair[0], static pair => pair[^1]);

    private static Checkpoint Parse(int version, ILookup<string, string> fields)
    {
        BigInteger Number(string name) => ParseCount(fields[name].Single());

        var state = new SearchState(
            Classes: (long)Number("classes"),
            Total: Number("total"),
            Nodes: (long)Number("nodes"),
            Elapsed: TimeSpan.FromMilliseconds((long)Number("milliseconds")),
            IsRootDone: fields["root"].Single() == "done",
            Units: [.. ParseUnits(fields["unit"])],
            ShardWidths: [.. fields["cut"].SelectMany(ParseNumbers)])
        {
            BySize = [.. fields["size"].Select(ParseSize)],
            Unread = [.. fields["result"].Select(ParseResult)],
        };
        string problem = fields["problem"].Single();
        string? readerState = fields["reader"].Select(static text => Uri.UnescapeDataString(text)).SingleOrDefault();
        return new Checkpoint(version, problem, state, readerState);
    }

    private static IEnumerable<WorkUnit> ParseUnits(IEnumerable<string> lines)
    {
        int[] path = [];
        foreach (string line in lines)
        {
            if (ParseNumbers(line) is not [int first, int last, int shared, .. var rest])
            {
                throw new FormatException("A unit has fewer than three numbers.");
            }

            path = [.. path.AsSpan(0, shared), .. rest];
            yield return new WorkUnit(path, first, last);
        }
    }

    private static UnreadResult ParseResult(string line)
    {
        string[] parts = line.Split(' ', 2);
        int[] subset = parts is [_, var elements] ? ParseNumbers(elements) : [];
        return new(subset, StabilizerOrder: ParseCount(parts[0]));
    }

    private static SizeCount ParseSize(string line)
    {
        if (Array.ConvertAll(line.Split(' '), ParseCount) is not [var size, var classes, var total])
        {
            throw new FormatException("A size has not three numbers.");
        }

        return new((int)size, classes, total);
    }

    private static BigInteger ParseCount(string text) => BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    private static int[] ParseNumbers(string line) =>
        Array.ConvertAll(line.Split(' '), static text => int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture));

    private static byte[] Trailer(ReadOnlySpan<byte> body) =>
        Encoding.ASCII.GetBytes($"sha256 {Convert.ToHexStringLower(SHA256.HashData(body))}\n");
}
