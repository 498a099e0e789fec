using System.CommandLine;

namespace SymLex.Cli;

/// <summary>The options of the commands that can count and sample without listing.</summary>
internal sealed class FrontierOptions(ToolCommand command)
{
    private readonly Choice<CountBy> _countBy = command.AddChoice<CountBy>(
        "--count-by",
        "The reverse search, or the memoised count.",
        ["auto", "search", "frontier"],
        [CountBy.Automatic, CountBy.Search, CountBy.Frontier]);

    private readonly Setting _sample = command.Deciding(command.AddSetting(
        "--sample", "N", "List this many independent, exactly uniform results."));

    private readonly Setting _sampleClasses = command.Deciding(command.AddSetting(
        "--sample-classes", "N", "The same, but every class is equally likely."));

    private readonly Setting _seed = command.Deciding(command.AddSetting(
        "--seed", "N", "Fixes every random choice, such as those of a sample. Default: 0."));

    public CountBy Method(ParseResult parsed) => _countBy.Value(parsed);

    public long Seed(ParseResult parsed) => _seed.Integer(parsed, 0) ?? 0;

    /// <summary>Null if no sample is asked for.</summary>
    public (long Count, bool IsOfClasses)? Sample(ParseResult parsed)
    {
        long? resultCount = _sample.Integer(parsed, 1);
        long? classCount = _sampleClasses.Integer(parsed, 1);
        return (resultCount, classCount) switch
        {
            (null, null) => null,
            (long results, null) => (results, false),
            (null, long classes) => (classes, true),
            _ => throw new UsageException("--sample cannot go with --sample-classes."),
        };
    }
}
