using System.Globalization;
using System.Numerics;
using System.Text;

namespace SymLex.Cli;

/// <summary>A summary in both of its forms: labelled rows for people, and the fields of one JSON line for scripts.</summary>
internal sealed class Report
{
    private readonly List<string> _labels = [];
    private readonly List<string> _texts = [];
    private readonly List<string> _fields = [];
    private Report? _tail;

    /// <summary>Takes fields that follow all others, since scripts match on the order of those of the first release.</summary>
    public Report Tail => _tail ??= new Report();

    public static string Grouped(BigInteger number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A JSON array of decimal strings, since the numbers may pass 2^53.</summary>
    public static string Strings(IEnumerable<BigInteger> numbers) => $"[{string.Join(',', numbers.Select(number => $"\"{number}\""))}]";

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 100 => $"{time.TotalSeconds:0.00} s",
        < 6000 => $"{time.TotalMinutes:0.0} min",
        < 200_000 => $"{time.TotalHours:0.0} h",
        < 1e8 => $"{time.TotalDays:0.0} days",
        _ => time == TimeSpan.MaxValue ? "over 10,000 years" : $"{time.TotalDays / 365.25:N0} years",
    };

    public static string Quote(string text)
    {
        var json = new StringBuilder("\"");
        foreach (char character in text)
        {
            _ = character is '"' or '\\' or < ' '
                ? json.Append("\\u").Append(((int)character).ToString("x4", CultureInfo.InvariantCulture))
                : json.Append(character);
        }

        return json.Append('"').ToString();
    }

    public Report Row(string label, string text)
    {
        _labels.Add(label);
        _texts.Add(text);
        return this;
    }

    /// <summary>Adds a field whose value is JSON already.</summary>
    public Report Field(string name, string json)
    {
        _fields.Add($"\"{name}\":{json}");
        return this;
    }

    public Report Text(string name, string text) => Field(name, Quote(text));

    public Report Texts(string name, string[] texts) => Field(name, $"[{string.Join(',', Array.ConvertAll(texts, Quote))}]");

    public Report Count(string name, BigInteger count) => Text(name, count.ToString(CultureInfo.InvariantCulture));

    public Report Number(string name, double number) => Field(name, Math.Min(Math.Round(number, 3), double.MaxValue).ToString(CultureInfo.InvariantCulture));

    public Report Flag(string name, bool value) => Field(name, value ? "true" : "false");

    public string ToJson() => $"{{{string.Join(',', [.. _fields, .. _tail?._fields ?? []])}}}\n";

    public string ToText(string linePrefix = "")
    {
        int width = 0;
        _labels.ForEach(label => width = Math.Max(width, label.Length));
        var text = new StringBuilder();
        for (int i = 0; i < _labels.Count; i++)
        {
            text.Append(linePrefix).Append(_labels[i].PadRight(width + 2)).Append(_texts[i]).Append('\n');
        }

        return text.ToString();
    }
}
