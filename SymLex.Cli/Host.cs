using System.Text;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>The standard streams of one run of the tool.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Standard output, unbuffered.</param>
/// <param name="Error">Standard error, which flushes itself.</param>
internal sealed record Host(Func<Stream> OpenInput, Stream Output, TextWriter Error)
{
    private readonly List<string> _usedPaths = [];
    private bool _hasReadInput;

    public bool IsOutputTerminal { get; init; }

    public bool IsErrorTerminal { get; init; }

    /// <summary>A link to what standard input reads, which may be a file; null if there is none.</summary>
    public string? InputPath { get; init; }

    /// <summary>Ends the process at once with an exit code; null where the tool runs inside another program.</summary>
    public Action<int>? Exit { get; init; }

    /// <summary>Holds the process to a memory budget; null where the tool runs inside another program.</summary>
    public Action<long>? LimitMemory { get; init; }

    /// <summary>Told what the run is about to do, if somebody is watching.</summary>
    public IProgress<string>? Phase { get; set; }

    public static Host OfProcess() => new(Console.OpenStandardInput, StandardOutput.Open(), new DeferredError())
    {
        IsOutputTerminal = !Console.IsOutputRedirected,
        IsErrorTerminal = !Console.IsErrorRedirected,
        InputPath = OperatingSystem.IsLinux() ? "/dev/stdin" : null,
        Exit = Environment.Exit,
        LimitMemory = MemoryLimit.Apply,
    };

    /// <summary>What messages call a file, or <c>-</c>.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public void Write(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public InputText ReadText(string path)
    {
        using Stream stream = Open(path);
        return InputText.FromStream(stream, NameOf(path));
    }

    /// <summary>Reads a file of generators, each of which must pass a test.</summary>
    public PermutationGroup ReadSymmetries(string path, int degree, Func<Permutation, bool> isSymmetry) =>
        ConfigurationFile.ReadSymmetries(ReadText(path), degree, isSymmetry, note => WriteNote(path, note));

    /// <summary>Reads a file of generators that also tells their degree.</summary>
    public PermutationGroup ReadGroup(string path) => ConfigurationFile.ReadGroup(ReadText(path), note => WriteNote(path, note));

    /// <summary>Lazily reads the items of a file, or of standard input for <c>-</c>.</summary>
    public IEnumerable<T> ReadAll<T>(string path, Func<Stream, string, IEnumerable<T>> read)
    {
        using Stream stream = Open(path);
        foreach (T item in read(stream, NameOf(path)))
        {
            yield return item;
        }
    }

    /// <summary>Announces a file that will be written, and refuses one that this run reads or writes already.</summary>
    public void Claim(string option, string path)
    {
        if (path.Length == 0)
        {
            throw new UsageException($"{option} takes the name of a file.");
        }

        string fullPath = FileIdentity.Resolve(path);
        if (_usedPaths.Exists(used => FileIdentity.AreSame(used, fullPath)))
        {
            throw new UsageException($"{option} would overwrite '{path}', which this command also uses for something else.");
        }

        _usedPaths.Add(fullPath);
    }

    private void WriteNote(string path, string note) => Error.WriteLine($"symlex: note: {NameOf(path)}: {note}");

    private Stream Open(string path)
    {
        if (path == "-")
        {
            return OpenStandardInput();
        }

        if (!File.Exists(path))
        {
            throw new UsageException(Directory.Exists(path) ? $"'{path}' is a folder, not a file." : $"There is no file '{path}'.");
        }

        Phase?.Report($"reading {path}");
        _usedPaths.Add(FileIdentity.Resolve(path));

        // A spreadsheet keeps its file open for writing.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }

    private Stream OpenStandardInput()
    {
        // A second reading would find nothing, which as a list of generators is valid.
        if (_hasReadInput)
        {
            throw new UsageException("Standard input can be read only once, but '-' is given twice.");
        }

        _hasReadInput = true;
        if (InputPath is not null)
        {
            _usedPaths.Add(FileIdentity.Resolve(InputPath));
        }

        return OpenInput();
    }

    // Setting up the console takes milliseconds, and most runs have nothing to say here.
    private sealed class DeferredError : TextWriter
    {
        public override Encoding Encoding => Console.Error.Encoding;

        public override void Write(char value) => Console.Error.Write(value);

        public override void Write(string? value) => Console.Error.Write(value);

        public override void WriteLine(string? value) => Console.Error.WriteLine(value);
    }
}
