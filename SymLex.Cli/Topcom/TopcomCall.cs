using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>One run of a program that reads a configuration: its flags, its input and where its answers go.</summary>
internal sealed class TopcomCall
{
    private readonly BlockReader _input;
    private int _triangulationCount;

    /// <summary>Reads the configuration and its generators.</summary>
    public TopcomCall(bool readsChirotope, TopcomFlags flags, TextReader input, TopcomOutput output, TextWriter error)
    {
        Flags = flags;
        Output = output;
        Error = error;
        _input = new BlockReader(input);
        string block = ReadConfigurationBlock(readsChirotope);
        Generators = _input.ReadList('[');

        var text = InputText.FromString(flags.NoSymmetries ? block : block + Generators, flags.InputFile ?? "input");
        var options = new ReadOptions { Coordinates = readsChirotope ? default : CoordinateKind.Homogeneous };
        Configuration = ConfigurationFile.Read(text, options).Configuration;
    }

    public TopcomFlags Flags { get; }

    public TopcomOutput Output { get; }

    public TextWriter Error { get; }

    public Configuration Configuration { get; }

    /// <summary>The block of generators as it was written, if there was one.</summary>
    public string? Generators { get; }

    /// <summary>To TOPCOM, no generators means no symmetry.</summary>
    public PermutationGroup Group => Configuration.GivenSymmetries ?? PermutationGroup.Trivial(Configuration.Count);

    /// <summary>The coordinates, which regularity needs.</summary>
    public PointConfiguration Points => Configuration as PointConfiguration
        ?? throw new UsageException("--regular, --nonregular and --heights need points, but the input is a chirotope.");

    /// <summary>The first line of a chirotope or a list of circuits.</summary>
    public string Header => $"{Configuration.Count},{Configuration.Rank}:";

    /// <summary>A listing takes one thread unless a flag says otherwise, so that its order is the same in every run.</summary>
    public int Threads(bool lists) => Flags.Threads ?? (lists ? 1 : Environment.ProcessorCount);

    /// <summary>The next triangulation of the input, if there is one.</summary>
    /// <exception cref="UsageException">It is not valid. Macaulay2 looks for these words.</exception>
    public Triangulation? ReadTriangulation()
    {
        if (_input.ReadList('{') is not { } text)
        {
            return null;
        }

        _triangulationCount++;
        string name = $"triangulation {_triangulationCount}";
        try
        {
            var block = InputText.FromString(text.TrimStart(), name);
            Triangulation triangulation = ConfigurationFile.ReadTriangulations(block, Configuration)[0];
            if (triangulation.FindFault(Configuration) is { } fault)
            {
                throw new UsageException($"{fault}:\n{name} not valid.");
            }

            return triangulation;
        }
        catch (InputFormatException fault)
        {
            throw new UsageException($"{fault.Message}\n{name} not valid.");
        }
    }

    /// <summary>Ends a count with the number of classes, and any verbose run with both numbers.</summary>
    public void Finish(bool lists, BigInteger classes, BigInteger total, string subject)
    {
        if (!lists)
        {
            Output.WriteLine($"{classes}");
        }

        if (Flags.Verbose)
        {
            Report($"{classes} symmetry classes --- {total} {subject} in total.");
        }
    }

    /// <summary>Writes to the error stream, after all results so far.</summary>
    public void Report(string line)
    {
        Output.Flush();
        Error.WriteLine(line);
    }

    private string ReadConfigurationBlock(bool readsChirotope)
    {
        string? block = readsChirotope ? _input.ReadChirotope() : _input.ReadList('[');
        string expected = readsChirotope ? "a chirotope such as 4,3: ++--" : "points such as [[0,1],[1,1]]";
        return block ?? throw new UsageException($"expected {expected}, but found {_input.DescribeNext()}.");
    }
}
