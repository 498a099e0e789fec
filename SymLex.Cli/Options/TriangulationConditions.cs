using System.CommandLine;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>The options that say which triangulations are wanted.</summary>
internal sealed class TriangulationConditions(ToolCommand command)
{
    private readonly Setting _invariant = command.Deciding(command.AddSetting(
        "--invariant", "FILE", "Only those fixed by the group of these generators. santos-17 and santos-26 name Santos's groups."));

    private readonly Switch _full = command.Deciding(command.AddSwitch(
        "--full", "Only those that use every point."));

    private readonly Switch _unimodular = command.Deciding(command.AddSwitch(
        "--unimodular", "Only those whose simplices have volume 1 in the lattice of the points."));

    private readonly Setting _contains = command.Deciding(command.AddSetting(
        "--contains", "I,J", "Only those in which every simplex has this face.").Repeatable());

    private readonly Setting _avoids = command.Deciding(command.AddSetting(
        "--avoids", "I,J", "Only those in which no simplex has this face. May be repeated.").Repeatable());

    private readonly Switch _central = command.Deciding(command.AddSwitch(
        "--central", "Only cones from the one interior point."));

    private readonly Switch _boundary = command.Deciding(command.AddSwitch(
        "--boundary", "Triangulate the boundary."));

    private readonly Switch _flag = command.Deciding(command.AddSwitch(
        "--flag", "Only flag complexes."));

    private readonly Switch _regular = command.Deciding(command.AddSwitch(
        "--regular", "Only regular ones."));

    private readonly Switch _checkPartial = command.AddSwitch(
        "--check-partial", "With --regular: test partial triangulations too, which pays where few are regular.");

    private readonly Switch _nonRegular = command.Deciding(command.AddSwitch(
        "--non-regular", "Only non-regular ones."));

    private readonly Switch _ngsr = command.Deciding(command.AddSwitch(
        "--ngsr", "Only those that greedy up-flips do not take to a regular one."));

    private readonly Switch _pnrc = command.Deciding(command.AddSwitch(
        "--pnrc", "As --ngsr, also for down-flips and for random orders of the points."));

    private readonly Switch _nrc = command.Deciding(command.AddSwitch(
        "--nrc", "Only those that no flips take to a regular one."));

    public Triangulations Apply(ParseResult parsed, Host host, Configuration configuration, long seed)
    {
        Triangulations search = Triangulations.Of(configuration);
        if (_invariant.Text(parsed) is { } name)
        {
            search = search.InvariantUnder(ReadPrescribedGroup(name, host, configuration));
        }

        if (_full.IsOn(parsed))
        {
            search = search.Full();
        }

        if (_unimodular.IsOn(parsed))
        {
            search = search.Unimodular();
        }

        foreach (int[] face in _contains.Lists(parsed))
        {
            search = search.AllContaining(face);
        }

        foreach (int[] face in _avoids.Lists(parsed))
        {
            search = search.Avoiding(face);
        }

        if (_central.IsOn(parsed))
        {
            search = search.Central();
        }

        if (_boundary.IsOn(parsed))
        {
            search = search.Boundary();
        }

        if (_flag.IsOn(parsed))
        {
            search = search.Flag();
        }

        return ApplyRegularity(parsed, search, seed);
    }

    private static PermutationGroup ReadPrescribedGroup(string name, Host host, Configuration configuration)
    {
        if (name is "santos-17" or "santos-26" or "santos-26-mod" && !Path.Exists(name))
        {
            return name == "santos-17" ? Catalog.Santos17PrescribedGroup() : Catalog.Santos26PrescribedGroup();
        }

        // Any permutations may be prescribed, but those that are no symmetries are more often a slip than meant.
        PermutationGroup group = host.ReadSymmetries(name, configuration.Count, static _ => true);
        if (group.Generators.FirstOrDefault(generator => !configuration.IsSymmetry(generator)) is { } odd)
        {
            host.Error.WriteLine(
                $"symlex: warning: {name}: the generator {odd} is not a symmetry of all the points. Labels start at 0 in this message.");
        }

        return group;
    }

    private Triangulations ApplyRegularity(ParseResult parsed, Triangulations search, long seed)
    {
        if (_checkPartial.IsOn(parsed) && !_regular.IsOn(parsed))
        {
            throw new UsageException("--check-partial needs --regular.");
        }

        if (_regular.IsOn(parsed))
        {
            search = search.Regular(_checkPartial.IsOn(parsed));
        }

        if (_nonRegular.IsOn(parsed))
        {
            search = search.NonRegular();
        }

        if (_ngsr.IsOn(parsed))
        {
            search = search.InFlipClass(FlipClass.NonGreedySubregular, seed);
        }

        if (_pnrc.IsOn(parsed))
        {
            search = search.InFlipClass(FlipClass.PossiblyNonRegularComponent, seed);
        }

        if (_nrc.IsOn(parsed))
        {
            search = search.InFlipClass(FlipClass.NonRegularComponent, seed);
        }

        return search;
    }
}
