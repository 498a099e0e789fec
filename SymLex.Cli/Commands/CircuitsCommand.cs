using System.CommandLine;
using SymLex.Applications;

namespace SymLex.Cli;

/// <summary><c>symlex circuits</c>.</summary>
internal sealed class CircuitsCommand : SearchCommand
{
    private readonly ConfigurationOptions _input;

    public CircuitsCommand()
        : base("circuits", "Count or list the signed circuits of a configuration.") => _input = new ConfigurationOptions(this);

    protected override int Run(ParseResult parsed, Session session) =>
        _input.ForEach(parsed, session, (part, input) => Run(parsed, part, input));

    private int Run(ParseResult parsed, Session session, LoadedConfiguration input) =>
        Search(parsed, session, input.Subject, Circuits.Of(input.Configuration), new SignedSetFormat());
}
