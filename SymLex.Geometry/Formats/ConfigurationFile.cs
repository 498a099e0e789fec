using System.Collections.Immutable;

namespace SymLex.Geometry;

/// <summary>What a file of points says: its configuration, any triangulations, and how it was understood.</summary>
/// <remarks>
/// The format is chosen by content: TOPCOM's points and chirotopes; nested lists from Python, JSON or Mathematica;
/// CSV, TSV and whitespace tables; and the files of cdd, lrs, SymPol, PALP, 4ti2, Normaliz, PORTA and PANDA. Numbers are read exactly.
/// </remarks>
public sealed class ConfigurationFile
{
    internal ConfigurationFile(Configuration configuration, string description, Reading reading, List<Triangulation>? triangulations = null)
    {
        Configuration = configuration;
        Description = description;
        Triangulations = [.. triangulations ?? []];
        Notes = [.. reading.Notes];
        Warnings = [.. reading.Warnings];
    }

    /// <summary>The points or the chirotope. Generators in the file are its <see cref="Configuration.GivenSymmetries"/>.</summary>
    public Configuration Configuration { get; }

    /// <summary>The sets of simplices that follow the generators. Their labels are in range, but they need not be valid.</summary>
    public ImmutableArray<Triangulation> Triangulations { get; }

    /// <summary>How the file was read, such as "a table of affine points".</summary>
    public string Description { get; }

    /// <summary>Sentences on what was passed over, such as a header or a column of names.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>Sentences on where the file may not say what its author meant, such as rounded irrationals.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputFormatException">It is malformed, ambiguous or too large, or a generator is not a symmetry.</exception>
    /// <exception cref="MemoryBudgetException">A generator can only be checked on a chirotope that is too large.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static ConfigurationFile Read(string path, ReadOptions? options = null) => Read(InputText.FromFile(path), options);

    /// <summary>Reads the content of a file from a string.</summary>
    /// <inheritdoc cref="Read(InputText, ReadOptions)" path="/exception"/>
    public static ConfigurationFile Parse(string text, ReadOptions? options = null) => Read(InputText.FromString(text), options);

    /// <inheritdoc cref="Read(InputText, ReadOptions?)"/>
    public static ConfigurationFile Read(InputText text) => Read(text, options: null);

    /// <summary>Reads decoded text, such as that of a stream.</summary>
    /// <exception cref="InputFormatException">It is malformed, ambiguous or too large, or a generator is not a symmetry.</exception>
    /// <exception cref="MemoryBudgetException">A generator can only be checked on a chirotope that is too large.</exception>
    public static ConfigurationFile Read(InputText text, ReadOptions? options)
    {
        ArgumentNullException.ThrowIfNull(text);
        ConfigurationFile first = ReadFirst(text, options ?? new ReadOptions(), out TextLine? next);
        if (next is not null)
        {
            const string Advice = "A list of them can be counted or triangulated, and read with ConfigurationFile.ReadAll.";
            throw next.Error("one polytope", "more", Advice);
        }

        return first;
    }

    /// <summary>
    /// Lazily reads a list of polytopes in PALP's format, which may be of any length, or the one configuration of any other file.
    /// </summary>
    /// <param name="stream">It is left open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <inheritdoc cref="Read(InputText, ReadOptions)" path="/exception"/>
    public static IEnumerable<ConfigurationFile> ReadAll(Stream stream, string name = "input", ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        foreach (InputText block in InputText.InBlocks(stream, name, MatrixReader.StartsEntry))
        {
            yield return ReadFirst(block, options, out TextLine? next);
            while (next is not null)
            {
                yield return MatrixReader.Read(new Reading(block, options), ref next, isFirst: false);
            }
        }
    }

    /// <summary>Reads a list of numbers, such as heights: between brackets or bare, and apart by commas, spaces or line ends.</summary>
    /// <exception cref="InputFormatException">It holds something else, or too much.</exception>
    public static ImmutableArray<Rational> ReadNumbers(InputText text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(new Reading(text, new ReadOptions()));
        List<Rational> numbers = new RowReader(scanner).ReadNumbers();
        scanner.ExpectEnd("a number or the end of the input");
        return [.. numbers];
    }

    /// <summary>Reads a file of generators, as lists of images or in cycle notation, for symmetries of a configuration.</summary>
    /// <exception cref="InputFormatException">It is malformed, or a generator is not a symmetry.</exception>
    /// <exception cref="MemoryBudgetException">A generator can only be checked on a chirotope that is too large.</exception>
    public static PermutationGroup ReadSymmetries(InputText text, Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return ReadSymmetries(text, configuration.Count, configuration.IsSymmetry);
    }

    /// <inheritdoc cref="ReadSymmetries(InputText, int, Func{Permutation, bool}, Action{string})"/>
    public static PermutationGroup ReadSymmetries(InputText text, int degree, Func<Permutation, bool> isSymmetry) =>
        ReadSymmetries(text, degree, isSymmetry, onNote: null);

    /// <summary>Reads a file of generators, as lists of images or in cycle notation, for symmetries of any labelled object.</summary>
    /// <param name="text">The file.</param>
    /// <param name="degree">The number of labels. They start at 0, except in a <c>Group(...)</c> of GAP that holds no 0.</param>
    /// <param name="isSymmetry">The test that each generator must pass.</param>
    /// <param name="onNote">Is told where the labels were taken to start, if that may be in doubt.</param>
    /// <exception cref="InputFormatException">It is malformed, or a generator fails the test.</exception>
    public static PermutationGroup ReadSymmetries(InputText text, int degree, Func<Permutation, bool> isSymmetry, Action<string>? onNote)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        ArgumentNullException.ThrowIfNull(isSymmetry);
        var scanner = new Scanner(new Reading(text, new ReadOptions()));
        var generators = new GeneratorReader(scanner, degree);
        generators.Read();
        scanner.ExpectEnd("a generator or the end of the input");
        var group = generators.ToGroup(isSymmetry) ?? PermutationGroup.Trivial(degree);
        scanner.Reading.Notes.ForEach(note => onNote?.Invoke(note));
        return group;
    }

    /// <summary>Reads a file of generators that also tells the number of labels.</summary>
    /// <param name="text">The file.</param>
    /// <param name="onNote">Is told where the labels were taken to start, if that may be in doubt.</param>
    /// <remarks>
    /// That number is the length of a list of images. Where all are in cycle notation, the greatest label is the last,
    /// and outside GAP's <c>Group(...)</c> the label 0 must occur.
    /// </remarks>
    /// <exception cref="InputFormatException">It is malformed, or has no generator.</exception>
    public static PermutationGroup ReadGroup(InputText text, Action<string>? onNote = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        int degree = GeneratorReader.FindDegree(new Scanner(new Reading(text, new ReadOptions())));
        return ReadSymmetries(text, degree, static _ => true, onNote);
    }

    /// <summary>
    /// Reads a file of triangulations such as <c>{{0,1,2},{1,2,3}}</c>, bare or as TOPCOM,
    /// mptopcom, polymake or Python write them. They need not be valid.
    /// </summary>
    /// <exception cref="InputFormatException">It is malformed, or a label is not one of the configuration.</exception>
    public static ImmutableArray<Triangulation> ReadTriangulations(InputText text, Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(configuration);
        var scanner = new Scanner(new Reading(text, new ReadOptions()));
        List<Triangulation> triangulations = TriangulationReader.ReadFile(scanner, configuration.Count);
        scanner.ExpectEnd(TriangulationReader.Expected);
        return [.. triangulations];
    }

    /// <summary>Writes homogeneous coordinates or a chirotope, and any given symmetries, in TOPCOM's format.</summary>
    public static string Format(Configuration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return BracketWriter.Write(configuration);
    }

    /// <summary>Writes generators as one line of image lists, in TOPCOM's format.</summary>
    public static string Format(PermutationGroup symmetries)
    {
        ArgumentNullException.ThrowIfNull(symmetries);
        return BracketWriter.Write(symmetries);
    }

    private static ConfigurationFile ReadFirst(InputText text, ReadOptions options, out TextLine? next)
    {
        var reading = new Reading(text, options);
        next = null;
        if (MatrixMarketReader.IsTypical(text))
        {
            throw text.Error(0, "points", "a Matrix Market file", "Such a file can be read only as a graph. Give the points as a table.");
        }

        var file = ChirotopeReader.TryRead(reading)
            ?? NormalizReader.TryRead(reading)
            ?? SectionReader.TryRead(reading)
            ?? ListReader.TryRead(reading)
            ?? ExtReader.TryRead(reading);
        if (file is not null)
        {
            return file;
        }

        next = MatrixReader.FindFirst(text, options);
        return next is null ? TableReader.Read(reading) : MatrixReader.Read(reading, ref next, isFirst: true);
    }
}
