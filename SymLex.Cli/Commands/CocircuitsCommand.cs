using System.CommandLine;
using SymLex.Applications;

namespace SymLex.Cli;

/// <summary><c>symlex cocircuits</c>.</summary>
internal sealed class CocircuitsCommand : SearchCommand
{
    private readonly ConfigurationOptions _input;
    private readonly Choice<CocircuitStrategy> _pruning;

    public CocircuitsCommand()
        : base("cocircuits", "Count or list the signed cocircuits of a configuration.")
    {
        _pruning = AddChoice<CocircuitStrategy>(
            "--pruning",
            "Search over greedy bases, or point by point with or without rank-pruning.",
            ["auto", "greedy-bases", "rank", "none"],
            [CocircuitStrategy.Automatic, CocircuitStrategy.GreedyBases, CocircuitStrategy.RankPruning, CocircuitStrategy.NoPruning]);
        _input = new ConfigurationOptions(this);
    }

    protected override int Run(ParseResult parsed, Session session) =>
        _input.ForEach(parsed, session, (part, input) => Run(parsed, part, input));

    private int Run(ParseResult parsed, Session session, LoadedConfiguration input)
    {
        var search = Cocircuits.Of(input.Configuration).WithStrategy(_pruning.Value(parsed));
        return Search(parsed, session, input.Subject, search, new SignedSetFormat());
    }
}
