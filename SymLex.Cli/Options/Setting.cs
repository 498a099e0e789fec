using System.CommandLine;
using System.Globalization;

namespace SymLex.Cli;

/// <summary>
/// An option with a value. Values are converted here rather than by typed options, which makes all messages alike and
/// spares the start-up a generic instantiation for each type. Each conversion gives null if the option is absent.
/// </summary>
internal class Setting(string name) : Option<string>(name)
{
    // The most numbers that one list may stand for, once its ranges are spelled out.
    private const int MaxListed = 1_000_000;

    // The largest values that are accepted. They fit in a TimeSpan and in a long.
    private const double MaxSeconds = 1e9;
    private const double MaxBytes = 1e18;

    public string? Text(ParseResult parsed) => parsed.GetResult(this) is { Tokens: [.., var last] } ? last.Value : null;

    public long? Integer(ParseResult parsed, long least, long most = long.MaxValue)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        bool isNumber = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value);
        if (isNumber && value >= least && value <= most)
        {
            return value;
        }

        throw Refuse(text, most == long.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}");
    }

    public TimeSpan? Seconds(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        double seconds = ParseReal(text);
        return seconds is > 0 and <= MaxSeconds ? TimeSpan.FromSeconds(seconds) : throw Refuse(text, "a positive number of seconds");
    }

    public long? Bytes(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        // 8G, 8GB and 8GiB all mean the same. The unit is a power of 1024, which is 2^10.
        ReadOnlySpan<char> size = text.ToUpperInvariant().AsSpan().TrimEnd('B').TrimEnd('I');
        int power = size.IsEmpty ? 0 : "KMGT".IndexOf(size[^1]) + 1;
        double number = ParseReal(power > 0 ? size[..^1] : size);
        double bytes = Math.ScaleB(number, 10 * power);
        return bytes is >= 1 and <= MaxBytes ? (long)bytes : throw Refuse(text, "a size such as 500M or 8G");
    }

    public Shard? Shard(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        return ParseShard(text) ?? throw Refuse(text, "I/N with I from 0 to N-1, such as 0/64");
    }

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

    /// <summary>The place of the value among some names; 0 if the option is absent.</summary>
    protected int IndexOfValue(ParseResult parsed, string[] names)
    {
        if (Text(parsed) is not { } text)
        {
            return 0;
        }

        int index = Array.IndexOf(names, text);
        return index >= 0 ? index : throw Refuse(text, $"one of {string.Join(", ", names)}");
    }

    private static Shard? ParseShard(string text)
    {
        string[] parts = text.Split('/');
        if (parts.Length != 2 || ParseNatural(parts[0]) is not { } index || ParseNatural(parts[1]) is not { } count)
        {
            return null;
        }

        return index < count ? new Shard(index, count) : null;
    }

    /// <summary>NaN, which lies in no range, if the text is no number.</summary>
    private static double ParseReal(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static int? ParseNatural(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static int[]? ParseList(string text)
    {
        List<int> numbers = [];
        foreach (string part in text.Trim('{', '}').Split(','))
        {
            string[] ends = part.Split('-', 2);
            if (ParseNatural(ends[0]) is not { } first || ParseNatural(ends[^1]) is not { } last)
            {
                return null;
            }

            if (last < first || last - first >= MaxListed - numbers.Count)
            {
                return null;
            }

            numbers.AddRange(Enumerable.Range(first, last - first + 1));
        }

        return [.. numbers];
    }

    private UsageException Refuse(string text, string expected) => new($"{Name} takes {expected}, not '{text}'.");
}
