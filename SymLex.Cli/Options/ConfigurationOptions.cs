using System.CommandLine;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>The argument that names a configuration, and the options on how to read it and which group to take.</summary>
internal sealed class ConfigurationOptions(ToolCommand command)
{
    private readonly Argument<string> _input = command.AddArgument(
        "INPUT", "A file, - for standard input, or a catalog name such as cube:4.");

    private readonly Setting _symmetry = command.Deciding(command.AddSetting(
        "--symmetry",
        "GROUP",
        "One of given, affine, combinatorial, none, or a file of generators. Default: the input's generators, else detected."));

    private readonly Choice<CoordinateKind> _coordinates = command.Deciding(command.AddChoice<CoordinateKind>(
        "--coordinates",
        "What the rows are. By default they are homogeneous in brackets, and affine in a table.",
        ["auto", "affine", "homogeneous"],
        [CoordinateKind.Automatic, CoordinateKind.Affine, CoordinateKind.Homogeneous]));

    private readonly Setting _columns = command.Deciding(command.AddSetting(
        "--columns", "I,J-K", "The columns of a table that hold coordinates, from 1."));

    private readonly Choice<bool?> _header = command.Deciding(command.AddChoice<bool?>(
        "--header", "Whether the first row of a table names its columns.", ["auto", "yes", "no"], [null, true, false]));

    private readonly Choice<bool?> _decimalComma = command.Deciding(command.AddChoice<bool?>(
        "--decimal-mark", "Whether a table writes 0.5 or 0,5.", ["auto", "point", "comma"], [null, false, true]));

    private readonly Choice<bool?> _points = command.Deciding(command.AddChoice<bool?>(
        "--points", "Which way a matrix holds its points.", ["auto", "rows", "columns"], [null, false, true]));

    private readonly Switch _polar = command.Deciding(command.AddSwitch(
        "--polar", "Use the polar dual of the input's convex hull. The origin must be inside. It comes before --lattice-points."));

    private readonly Switch _latticePoints = command.Deciding(command.AddSwitch(
        "--lattice-points", "Use all lattice points of the input's convex hull, in lex order."));

    private readonly Switch _skipFacetInteriors = command.Deciding(command.AddSwitch(
        "--skip-facet-interiors", "Leave out the points that lie in the relative interior of a facet."));

    /// <summary>The options that replace the points, in the order in which they apply.</summary>
    private Derivation[] Derivations =>
    [
        new(_polar, "the polar dual", Polytopes.PolarDual),
        new(_latticePoints, "the lattice points of its hull", ConvexHulls.LatticePoints),
        new(_skipFacetInteriors, "without those inside facets", Polytopes.WithoutFacetInteriors),
    ];

    /// <summary>Reads the input as a graph instead.</summary>
    public LoadedGraph LoadGraph(ParseResult parsed, Host host)
    {
        string name = parsed.GetRequiredValue(_input);
        return LoadedGraph.Load(GraphFile.Read(host.ReadText(name)), name, _symmetry.Text(parsed), host);
    }

    /// <summary>Runs a command on the input, or on each of its polytopes.</summary>
    public int ForEach(ParseResult parsed, Session session, Func<Session, LoadedConfiguration, int> run, string? defaultSymmetry = null)
    {
        string name = parsed.GetRequiredValue(_input);
        ReadOptions options = ToReadOptions(parsed, defaultSymmetry);
        if (!IsFile(name))
        {
            return RunOn(session, file: null);
        }

        var files = session.Host.ReadAll(name, (stream, shownName) => ConfigurationFile.ReadAll(stream, shownName, options));
        return Batch.Run(session, files, RunOn);

        int RunOn(Session part, ConfigurationFile? file)
        {
            LoadedConfiguration input = part.Prepare(() => Complete(parsed, part.Host, file, defaultSymmetry));
            return run(part, input);
        }
    }

    /// <summary>Reads the input, and gives it the chosen group as its symmetries.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="host">Receives the warnings.</param>
    /// <param name="defaultSymmetry">Stands in for an absent <c>--symmetry</c>; <c>detect</c> passes over given generators.</param>
    public LoadedConfiguration Load(ParseResult parsed, Host host, string? defaultSymmetry = null)
    {
        string name = parsed.GetRequiredValue(_input);
        var file = IsFile(name) ? ConfigurationFile.Read(host.ReadText(name), ToReadOptions(parsed, defaultSymmetry)) : null;
        return Complete(parsed, host, file, defaultSymmetry);
    }

    private static bool IsFile(string name) => name == "-" || Path.Exists(name);

    /// <summary>Takes the file's configuration, or else the catalog's, derives the points from it, and chooses the group.</summary>
    private LoadedConfiguration Complete(ParseResult parsed, Host host, ConfigurationFile? file, string? defaultSymmetry)
    {
        string name = parsed.GetRequiredValue(_input);
        string? symmetry = _symmetry.Text(parsed) ?? defaultSymmetry;
        Configuration configuration = file?.Configuration ?? FromCatalog(parsed, name);
        foreach (string warning in file?.Warnings ?? [])
        {
            host.Error.WriteLine($"symlex: warning: {warning}");
        }

        Derivation[] derivations = Array.FindAll(Derivations, derivation => derivation.Option.IsOn(parsed));
        foreach (Derivation derivation in derivations)
        {
            configuration = derivation.ApplyTo(configuration);
        }

        host.Phase?.Report("finding symmetries");
        (PermutationGroup group, string origin) = ChooseGroup(configuration, symmetry, host);
        string size = configuration is PointConfiguration { IsAffine: true }
            ? $"{configuration.Count} points in dimension {configuration.Rank - 1}"
            : $"{configuration.Count} elements in rank {configuration.Rank}";
        string derived = string.Concat(derivations.Select(static derivation => $", {derivation.Description}"));
        string description = $"{Host.NameOf(name)}, {file?.Description ?? "from the catalog"}: {size}{derived}";
        var subject = new Subject(description, file is null ? [] : [.. file.Notes], group, origin);
        return new LoadedConfiguration(configuration.WithSymmetries(group), file, subject);
    }

    private static (PermutationGroup, string) ChooseGroup(Configuration configuration, string? symmetry, Host host) => symmetry switch
    {
        null or "given" when configuration.GivenSymmetries is { } given => (given, "given with the input"),
        "given" => (PermutationGroup.Trivial(configuration.Count), "since the input gives no generators"),
        "none" => (PermutationGroup.Trivial(configuration.Count), "as asked"),
        null or "detect" or "affine" when configuration is PointConfiguration points =>
            (points.FindLinearSymmetries(), points.IsAffine ? "all affine symmetries" : "all linear symmetries"),
        "affine" => throw new UsageException("A chirotope has no coordinates, and so no affine symmetries. Use --symmetry combinatorial."),
        null or "detect" or "combinatorial" => (configuration.FindCombinatorialSymmetries(), "all combinatorial symmetries"),
        _ when symmetry == "-" || Path.Exists(symmetry) =>
            (host.ReadSymmetries(symmetry, configuration.Count, configuration.IsSymmetry), $"from {symmetry}"),
        _ => throw new UsageException($"--symmetry takes given, affine, combinatorial, none or a file, but there is no file '{symmetry}'."),
    };

    private Configuration FromCatalog(ParseResult parsed, string name)
    {
        Configuration configuration = Catalog.Find(name)
            ?? throw new UsageException($"There is no file '{name}', and the catalog has no such name. 'symlex catalog' lists its names.");
        foreach (Setting setting in (Setting[])[_coordinates, _columns, _header, _decimalComma, _points])
        {
            if (setting.Text(parsed) is not null)
            {
                throw new UsageException($"{setting.Name} is for reading files, but {name} comes from the catalog.");
            }
        }

        return configuration;
    }

    private ReadOptions ToReadOptions(ParseResult parsed, string? defaultSymmetry)
    {
        var options = new ReadOptions
        {
            Coordinates = _coordinates.Value(parsed),
            HasHeader = _header.Value(parsed),
            HasDecimalComma = _decimalComma.Value(parsed),
            HasPointsInColumns = _points.Value(parsed),
            IgnoreGenerators = (_symmetry.Text(parsed) ?? defaultSymmetry) is not (null or "given"),
        };
        return _columns.Lists(parsed) is [var columns] ? options with { Columns = [.. columns] } : options;
    }

    /// <summary>An option that makes other points from the given ones, and what a summary says of them.</summary>
    private sealed record Derivation(Switch Option, string Description, Func<PointConfiguration, PointConfiguration> Derive)
    {
        public PointConfiguration ApplyTo(Configuration configuration) => configuration is PointConfiguration points
            ? Derive(points)
            : throw new UsageException($"{Option.Name} needs coordinates, but a chirotope has only signs.");
    }
}
