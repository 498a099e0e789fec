using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace SymLex;

/// <summary>A saved memo, as docs/stored-files.md describes it. Every later release must read every version.</summary>
/// <param name="options">The file.</param>
/// <param name="identity">Describes the elements, the group and what is counted.</param>
internal sealed class MemoFile(CheckpointOptions options, string identity) : IDisposable
{
    private const int LatestVersion = 1;
    private const int BufferBytes = 1 << 20;
    private const int EntriesBetweenPolls = 256;

    // Ends a list of entries. It stands where the work of another entry would.
    private const byte End = byte.MaxValue;

    private readonly byte[] _problem = SHA256.HashData(Encoding.UTF8.GetBytes(identity));
    private readonly CheckpointStore _store = new(options.Path);

    // The entries of the file that was loaded, if the memo had no room for them all. So many are carried from save to save.
    private long _carriedCount;

    /// <summary>How such a file starts.</summary>
    public static ReadOnlySpan<byte> Magic => "symlex-memo "u8;

    /// <summary>Whether the file has more entries than the memo could take.</summary>
    public bool IsLargerThanMemo => _carriedCount > 0;

    public bool Exists => _store.Exists;

    public TimeSpan Interval => options.Interval;

    /// <summary>The bytes before the header: the magic text, a digit for the version, a line feed, and the hash of the problem.</summary>
    private static int PreambleBytes => Magic.Length + 2 + SHA256.HashSizeInBytes;

    /// <summary>Whether a file exists, and is a saved memo.</summary>
    public static bool IsMemo(string path)
    {
        using var store = new CheckpointStore(path);
        return store.Exists && store.Read(static stream => ContinuesWith(stream, Magic));
    }

    /// <returns>Null if there is no file yet.</returns>
    public CountState? Load(long budget) => _store.Exists ? _store.Read(stream => Read(stream, budget)) : null;

    /// <summary>Workers may go on meanwhile.</summary>
    /// <param name="state">What is known.</param>
    /// <param name="nodes">The work so far.</param>
    /// <param name="elapsed">The time so far.</param>
    /// <param name="isFinished">True to save only the roots.</param>
    public void Save(CountState state, long nodes, TimeSpan elapsed, bool isFinished) => _store.Write(stream =>
    {
        using var checksum = SHA256.Create();
        var hashing = new CryptoStream(stream, checksum, CryptoStreamMode.Write, leaveOpen: true);
        using (var writer = new BinaryWriter(new BufferedStream(hashing, BufferBytes)))
        {
            writer.Write([.. Magic, (byte)('0' + LatestVersion), (byte)'\n', .. _problem]);
            long entryCount = isFinished ? 0 : state.Memo.Count + _carriedCount;
            WriteHeader(writer, new Header(nodes, elapsed, state.Rule, state.Memo.Shape, state.Keys, entryCount));
            lock (state.Roots)
            {
                foreach (var (salt, value) in state.Roots)
                {
                    WriteEntry(writer, salt, value, logWork: 0);
                }
            }

            writer.Write(End);
            if (!isFinished)
            {
                state.Memo.ForEach((key, value, logWork) => WriteEntry(writer, key, value, logWork));
                CarryOver(writer, state.Memo);
            }

            writer.Write(End);
        }

        stream.Write(checksum.Hash);
    });

    public void Dispose() => _store.Dispose();

    private static bool ContinuesWith(Stream stream, ReadOnlySpan<byte> expected) =>
        new BinaryReader(stream).ReadBytes(expected.Length).AsSpan().SequenceEqual(expected);

    private static void WriteEntry(BinaryWriter writer, Fingerprint key, ReadOnlySpan<ulong> value, int logWork)
    {
        writer.Write((byte)logWork);
        writer.Write(key.Low);
        writer.Write(key.High);
        writer.Write(MemoryMarshal.AsBytes(value));
    }

    private static void ReadEntries(BinaryReader reader, ValueShape shape, Memo.Visitor visit)
    {
        ulong[] value = new ulong[shape.Words];
        for (int logWork = reader.ReadByte(); logWork != End; logWork = reader.ReadByte())
        {
            var key = new Fingerprint(reader.ReadUInt64(), reader.ReadUInt64());
            reader.ReadExactly(MemoryMarshal.AsBytes(value.AsSpan()));
            visit(key, value, logWork);
        }
    }

    private static void WriteHeader(BinaryWriter writer, Header header)
    {
        writer.Write(header.Nodes);
        writer.Write(header.Elapsed.Ticks);
        writer.Write((long)header.Rule);
        writer.Write(header.Shape.HasSizes ? 1L : 0L);
        writer.Write((long)header.Shape.Counts);
        writer.Write((long)header.Shape.Limbs);
        writer.Write((long)header.Keys.Length);
        writer.Write(header.EntryCount);
        writer.Write(MemoryMarshal.AsBytes(header.Keys.AsSpan()));
    }

    /// <summary>Reads from after the problem's hash up to the first entry.</summary>
    private static Header ReadHeader(BinaryReader reader)
    {
        long nodes = reader.ReadInt64();
        var elapsed = new TimeSpan(reader.ReadInt64());
        int rule = (int)reader.ReadInt64();
        bool hasSizes = reader.ReadInt64() == 1;
        int counts = (int)reader.ReadInt64();
        int limbs = (int)reader.ReadInt64();
        var keys = new Fingerprint[reader.ReadInt64()];
        long entryCount = reader.ReadInt64();
        reader.ReadExactly(MemoryMarshal.AsBytes(keys.AsSpan()));
        return new(nodes, elapsed, rule, new ValueShape(hasSizes, counts, limbs), keys, entryCount);
    }

    private static bool HasItsChecksum(Stream stream)
    {
        using var checksum = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[BufferBytes];
        stream.Position = 0;
        for (long left = stream.Length - SHA256.HashSizeInBytes; left > 0; left -= BufferBytes)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int length = (int)Math.Min(left, BufferBytes);
            stream.ReadExactly(buffer, 0, length);
            checksum.AppendData(buffer, 0, length);
        }

        return ContinuesWith(stream, checksum.GetHashAndReset());
    }

    /// <summary>Why a file cannot be resumed, as the end of a sentence about it; null if it can.</summary>
    private string? FindFault(Stream stream)
    {
        byte[] preamble = new BinaryReader(stream).ReadBytes(PreambleBytes);
        if (!preamble.AsSpan().StartsWith(Magic))
        {
            return "is not that of a frontier count. Let the method be chosen, or choose another file.";
        }

        if (!HasItsChecksum(stream))
        {
            return "is damaged: its checksum does not match. Restore a copy, or delete it to start again.";
        }

        if (preamble[Magic.Length] > '0' + LatestVersion || preamble[Magic.Length + 1] != '\n')
        {
            return "has a format version that needs a later release of SymLex.";
        }

        if (!preamble.AsSpan().EndsWith(_problem))
        {
            return CheckpointException.OfAnotherProblem;
        }

        return null;
    }

    private CountState Read(Stream stream, long budget)
    {
        if (FindFault(stream) is { } fault)
        {
            throw new CheckpointException(options.Path, fault);
        }

        stream.Position = PreambleBytes;
        var reader = new BinaryReader(stream);
        var header = ReadHeader(reader);
        var state = new CountState(header.Keys, new Memo(header.Shape, budget))
        {
            Nodes = header.Nodes,
            Rule = header.Rule,
            EarlierTime = header.Elapsed,
        };
        try
        {
            state.Memo.Reserve(header.EntryCount);
            ReadEntries(reader, header.Shape, (key, value, _) => state.Roots[key] = value.ToArray());
            long count = 0;
            ReadEntries(reader, header.Shape, (key, value, logWork) =>
            {
                if (count % EntriesBetweenPolls == 0)
                {
                    CancellationScope.ThrowIfCancellationRequested();
                }

                count++;
                state.Memo.Set(key, value, logWork);
            });
            _carriedCount = state.Memo.HasRoomFor(count) ? 0 : count;
            return state;
        }
        catch
        {
            state.Dispose();
            throw;
        }
    }

    /// <summary>Copies the entries of the last save that the memo lacks, so that a run with less memory loses none.</summary>
    private void CarryOver(BinaryWriter writer, Memo memo)
    {
        if (!IsLargerThanMemo)
        {
            return;
        }

        using var stream = new FileStream(options.Path, FileMode.Open, FileAccess.Read, FileShare.Read, BufferBytes);
        stream.Position = PreambleBytes;
        var reader = new BinaryReader(stream);
        var shape = ReadHeader(reader).Shape;
        ulong[] wide = new ulong[memo.Shape.Words];
        long left = _carriedCount;

        // The first list has the roots, which were all loaded.
        ReadEntries(reader, shape, static (_, _, _) => { });
        ReadEntries(reader, shape, (key, value, logWork) =>
        {
            if (left > 0 && !memo.TryGet(key, wide))
            {
                left--;
                memo.Shape.Widen(shape, value, wide);
                WriteEntry(writer, key, wide, logWork);
            }
        });
    }

    private sealed record Header(long Nodes, TimeSpan Elapsed, int Rule, ValueShape Shape, Fingerprint[] Keys, long EntryCount);
}
