using System.CommandLine;
using System.Globalization;

namespace SymLex.Cli;

/// <summary>
/// An option with a value. Values are converted here rather than by typed options, which makes all messages alike and
/// spares the start-up a generic instantiation for each type. Each conversion gives null if the option is absent.
/// </summary>
internal class Setting(string name) : Option<string>(name)
{
    private const int MaxListed = 1_000_000;

    public string? Text(ParseResult parsed) => parsed.GetResult(this) is { Tokens: [.., var last] } ? last.Value : null;

    public long? Integer(ParseResult parsed, long least, long most = long.MaxValue) =>
        Text(parsed) is not { } text ? null
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most ? value
        : throw Refuse(text, most == long.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}");

    public TimeSpan? Seconds(ParseResult parsed) =>
        Text(parsed) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is > 0 and <= 1e9
            ? TimeSpan.FromSeconds(seconds)
        : throw Refuse(text, "a positive number of seconds");

    public long? Bytes(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        ReadOnlySpan<char> size = text.ToUpperInvariant().AsSpan().TrimEnd('B').TrimEnd('I');
        int power = size.IsEmpty ? 0 : "KMGT".IndexOf(size[^1]) + 1;
        return double.TryParse(power > 0 ? size[..^1] : size, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && Math.ScaleB(number, 10 * power) is >= 1 and <= 1e18 and var bytes
            ? (long)bytes
            : throw Refuse(text, "a size such as 500M or 8G");
    }

    public Shard? Shard(ParseResult parsed) =>
        Text(parsed) is not { } text ? null : ParseShard(text) ?? throw Refuse(text, "I/N with I from 0 to N-1, such as 0/64");

    /// <summary>For each time that the option is given, its numbers and ranges, such as <c>1,3-5</c>.</summary>
    public List<int[]> Lists(ParseResult parsed)
    {
        List<int[]> lists = [];
        foreach (var token in parsed.GetResult(this)?.Tokens ?? [])
        {
            lists.Add(ParseList(token.Value) ?? throw Refuse(token.Value, "numbers such as 1,2,3 or 1-3"));
        }

        return lists;
    }

    /// <summary>Lets the option be given several times.</summary>
    public Setting Repeatable()
    {
        Arity = ArgumentArity.OneOrMore;
        CustomParser = static _ => "";
        return this;
    }

    public static Shard? ParseShard(string text) =>
        text.Split('/') is [var first, var second] && ParseNatural(first) is { } index && ParseNatural(second) is { } count && index < count
            ? new Shard(index, count)
            : null;

    protected int IndexOfValue(ParseResult parsed, string[] names) =>
        Text(parsed) is not { } text ? 0 : Array.IndexOf(names, text) is int index and >= 0 ? index : throw Refuse(text, $"one of {string.Join(", ", names)}");

    private static int? ParseNatural(string text) => int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static int[]? ParseList(string text)
    {
        List<int> numbers = [];
        foreach (string part in text.Trim('{', '}').Split(','))
        {
            string[] ends = part.Split('-', 2);
            if (ParseNatural(ends[0]) is not { } first || ParseNatural(ends[^1]) is not { } last || last < first || last - first >= MaxListed - numbers.Count)
            {
                return null;
            }

            numbers.AddRange(Enumerable.Range(first, last - first + 1));
        }

        return [.. numbers];
    }

    private UsageException Refuse(string text, string expected) => new($"{Name} takes {expected}, not '{text}'.");
}
