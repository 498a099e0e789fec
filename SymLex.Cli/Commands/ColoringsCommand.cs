using System.CommandLine;
using System.Text.Json;
using SymLex.Applications;

namespace SymLex.Cli;

/// <summary><c>symlex colorings</c>.</summary>
internal sealed class ColoringsCommand : SearchCommand
{
    private const int MostColors = 100_000;

    private readonly Argument<string> _input;
    private readonly Setting _colors;
    private readonly Setting _content;
    private readonly Switch _permuteColors;
    private readonly Setting _invariant;

    public ColoringsCommand()
        : base("colorings", "Count, list or sample the ways to colour some sites.", hasFrontierMethod: true)
    {
        _input = AddArgument("GROUP", "A file of generators on the sites, or - for standard input.");
        _colors = Deciding(AddSetting("--colors", "K", "The number of colours, each of which any number of sites may have."));
        _content = Deciding(AddSetting("--content", "A,B,...", "How many sites get each colour."));
        _permuteColors = Deciding(AddSwitch("--permute-colors", "Also take colours with equal content as interchangeable."));
        _invariant = Deciding(AddSetting("--invariant", "FILE", "Only those fixed by the group of these generators."));
    }

    protected override int Run(ParseResult parsed, Session session)
    {
        bool hasRange = _content.Text(parsed)?.Contains('-', StringComparison.Ordinal) == true;
        Refuse(hasRange, "--content takes one exact number for each colour, such as 16,16.");
        int[]? content = _content.Lists(parsed).SingleOrDefault();
        int colorCount = ReadColorCount(parsed, content);

        string name = parsed.GetRequiredValue(_input);
        PermutationGroup group = session.Prepare(() => session.Host.ReadGroup(name));
        long sum = content?.Sum(static count => (long)count) ?? group.Degree;
        Refuse(sum != group.Degree, $"--content adds up to {sum}, but the generators in {Host.NameOf(name)} permute {group.Degree} sites.");

        var search = Colorings.Of(Enumerable.Range(0, group.Degree), Enumerable.Range(0, colorCount)).UpTo(group);
        if (content is not null)
        {
            search = search.WithContent(content);
        }

        if (_permuteColors.IsOn(parsed))
        {
            search = search.Interchanging();
        }

        if (_invariant.Text(parsed) is { } path)
        {
            search = search.InvariantUnder(session.Prepare(() => session.Host.ReadSymmetries(path, group.Degree, static _ => true)));
        }

        string description = $"{Host.NameOf(name)}, generators on {group.Degree} sites";
        var subject = new Subject(description, [], group, "given with the input");
        if (_permuteColors.IsOn(parsed))
        {
            // Without a content, all colours are alike.
            subject = WithColorSwaps(subject, content ?? new int[colorCount]);
        }

        return Search(parsed, session, subject, search, new Format());
    }

    private int ReadColorCount(ParseResult parsed, int[]? content)
    {
        int? given = (int?)_colors.Integer(parsed, 1, MostColors);
        if (content is null)
        {
            return given ?? throw new UsageException("Give the number of colours with --colors, or their content with --content.");
        }

        Refuse(given is not null && given != content.Length, $"--content has {content.Length} numbers, but --colors is {given}.");
        return content.Length;
    }

    /// <summary>A summary compares the group that was used with the one that was asked for.</summary>
    private static Subject WithColorSwaps(Subject subject, int[] content)
    {
        var ofColors = content.CountBy(static count => count).Select(static alike => PermutationGroup.Symmetric(alike.Value));
        return subject with
        {
            Group = PermutationGroup.DirectProduct([subject.Group, .. ofColors]),
            GroupOrigin = $"{subject.GroupOrigin}, and permuting the colours that are alike",
        };
    }

    private sealed class Format : IResultFormat<Coloring<int, int>>
    {
        public void WriteText(LineBuffer line, Coloring<int, int> result) => line.Append('[', result.ColorIndices.AsSpan(), ']');

        public void WriteJson(Utf8JsonWriter json, Coloring<int, int> result)
        {
            json.WritePropertyName("coloring"u8);
            json.WriteLabels(result.ColorIndices.AsSpan());
        }
    }
}
