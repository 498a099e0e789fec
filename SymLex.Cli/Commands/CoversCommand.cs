using System.CommandLine;
using SymLex.Applications;

namespace SymLex.Cli;

/// <summary><c>symlex covers</c>.</summary>
internal sealed class CoversCommand : SearchCommand
{
    private readonly Argument<string> _input;
    private readonly Setting _symmetry;
    private readonly Setting _invariant;
    private readonly Switch _showOptions;

    public CoversCommand()
        : base("covers", "Count, list or sample the sets of options that use each item within its bounds.", hasFrontierMethod: true)
    {
        _input = AddArgument("INPUT", "A file in Knuth's DLX format, or - for standard input.");
        _symmetry = Deciding(AddSetting(
            "--symmetry", "GROUP", "One of combinatorial, none, or a file of generators on the options. Default: all symmetries."));
        _invariant = Deciding(AddSetting("--invariant", "FILE", "Only those fixed by the group of these generators."));
        _showOptions = AddSwitch("--show-options", "List a solution as the lines of its options, not their numbers.");
    }

    protected override int Run(ParseResult parsed, Session session)
    {
        Refuse(_showOptions.IsOn(parsed) && !session.Settings.Lists, "--show-options needs --list, --output or a sample.");
        string name = parsed.GetRequiredValue(_input);
        CoverFile file = session.Prepare(() => CoverFile.Read(session.Host.ReadText(name)));
        Covers<int> search = Covers.Of(file);
        string size = $"{file.ItemNames.Length} items and {file.OptionCount} options";
        string description = $"{Host.NameOf(name)}, a cover problem in DLX format: {size}";
        Subject subject = session.Prepare(() => Subject.WithoutCoordinates(
            description, [.. file.Notes], _symmetry.Text(parsed), session.Host, file.OptionCount, search.Symmetries, search.IsSymmetry));
        if (_invariant.Text(parsed) is { } path)
        {
            search = search.InvariantUnder(session.Prepare(() => session.Host.ReadSymmetries(path, file.OptionCount, search.IsSymmetry)));
        }

        return Search(parsed, session, subject, search.UpTo(subject.Group), new CoverFormat(_showOptions.IsOn(parsed) ? file : null));
    }
}
