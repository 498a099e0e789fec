using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace SymLex.Cli;

/// <summary>A summary in both of its forms: labelled rows for people, and the fields of one JSON line for scripts.</summary>
internal sealed class Report
{
    private const double DaysPerYear = 365.25;

    // The spaces between the longest label and its text.
    private const int Gap = 2;

    private readonly List<string> _labels = [];
    private readonly List<string> _texts = [];
    private readonly List<JsonField> _fields = [];
    private Report? _tail;

    /// <summary>Takes fields that follow all others. Scripts rely on the order of the others, so a new field goes here.</summary>
    public Report Tail => _tail ??= new Report();

    public static string Grouped(BigInteger number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A number with its noun, such as "1 class" or "1,024 classes".</summary>
    public static string Quantity(BigInteger number, string singular, string plural) =>
        $"{Grouped(number)} {(number.IsOne ? singular : plural)}";

    /// <summary>A time in a unit that keeps the number short. The limits are in seconds.</summary>
    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 100 => $"{time.TotalSeconds:0.00} s",
        < 6000 => $"{time.TotalMinutes:0.0} min",
        < 200_000 => $"{time.TotalHours:0.0} h",
        < 1e8 => $"{time.TotalDays:0.0} days",
        _ when time == TimeSpan.MaxValue => "over 10,000 years",
        _ => $"{time.TotalDays / DaysPerYear:N0} years",
    };

    public Report Row(string label, string text)
    {
        _labels.Add(label);
        _texts.Add(text);
        return this;
    }

    /// <summary>Adds a field whose value is written if JSON is asked for.</summary>
    public Report Field(string name, Action<Utf8JsonWriter> writeValue)
    {
        _fields.Add(new(name, writeValue));
        return this;
    }

    public Report Text(string name, string text) => Field(name, json => json.WriteStringValue(text));

    public Report Texts(string name, string[] texts) => Field(name, json => json.WriteArray(texts, json.WriteStringValue));

    public Report Count(string name, BigInteger count) => Field(name, json => json.WriteCount(count));

    public Report Integer(string name, long? number) =>
        number is long value ? Field(name, json => json.WriteNumberValue(value)) : Null(name);

    /// <summary>Adds a measured figure, to three decimal places. JSON has no infinity, so that becomes the largest double.</summary>
    public Report Number(string name, double number) =>
        Field(name, json => json.WriteNumberValue(Math.Min(Math.Round(number, 3), double.MaxValue)));

    public Report Flag(string name, bool value) => Field(name, json => json.WriteBooleanValue(value));

    public Report Null(string name) => Field(name, static json => json.WriteNullValue());

    public string ToJson()
    {
        var line = new LineBuffer();
        using (var json = Json.CreateWriter(line))
        {
            json.WriteStartObject();
            WriteFields(json);
            _tail?.WriteFields(json);
            json.WriteEndObject();
        }

        return $"{line}\n";
    }

    public string ToText(string linePrefix = "")
    {
        int width = 0;
        foreach (string label in _labels)
        {
            width = Math.Max(width, label.Length);
        }

        var text = new StringBuilder();
        for (int i = 0; i < _labels.Count; i++)
        {
            text.Append(linePrefix).Append(_labels[i].PadRight(width + Gap)).Append(_texts[i]).Append('\n');
        }

        return text.ToString();
    }

    private void WriteFields(Utf8JsonWriter json)
    {
        foreach (var (name, writeValue) in _fields)
        {
            json.WritePropertyName(name);
            writeValue(json);
        }
    }

    private sealed record JsonField(string Name, Action<Utf8JsonWriter> WriteValue);
}
