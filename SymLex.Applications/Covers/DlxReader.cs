using System.Globalization;

namespace SymLex.Applications;

/// <summary>Reads the format that <see cref="CoverFile"/> describes.</summary>
internal sealed class DlxReader(InputText input)
{
    private const int MaxCount = 1_000_000;

    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<(string Name, int Least, int Most, List<int> Options)> _items = [];
    private readonly List<Range> _openingComments = [];
    private readonly List<string> _optionLines = [];

    // For the items that some option gives a colour: the colour of each such option.
    private readonly Dictionary<int, Dictionary<int, string>> _colors = [];
    private int _firstOptional = int.MaxValue;

    private int OptionCount => _optionLines.Count;

    public CoverFile Read()
    {
        var text = input.Text.AsSpan();
        foreach (var line in text.Split('\n'))
        {
            CancellationScope.ThrowIfCancellationRequested();

            // Only a line that starts with white space can begin with the lone bar that comes before the optional items.
            if (text[line].IsWhiteSpace() || text[line][0] == '|' || (text[line].TrimStart()[0] == '|' && _items.Count > 0))
            {
                if (_items.Count == 0 && text[line] is ['|', ' ' or '\t', ..])
                {
                    _openingComments.Add(line);
                }

                continue;
            }

            if (_items.Count == 0)
            {
                ReadItems(line);
            }
            else
            {
                ReadOption(line);
            }
        }

        if (OptionCount == 0)
        {
            throw input.Error(text.Length, _items.Count == 0 ? "a line that names the items" : "a line for each option");
        }

        var plain = _items.Where((_, number) => !_colors.ContainsKey(number));
        return new([.. _items.Select(static item => item.Name)], [.. _optionLines], [.. Notes()])
        {
            Items = [.. plain.Select(static item => new CoverItem([.. item.Options], item.Least, item.Most))],
            ColoredItems = [.. _colors.Keys.Order().Select(ColoredItemOf)],
        };
    }

    // An option that gives no colour shares the item with no other.
    private ColoredItem ColoredItemOf(int item) =>
        new(_items[item].Options.GroupBy(option => _colors[item].TryGetValue(option, out string? color) ? (color, -1) : ("", option)));

    private IEnumerable<string> Notes() =>
        _items.Where(static item => item.Options.Count < item.Least).Take(1)
            .Select(static item => $"The item {item.Name} needs {item.Least} of its {item.Options.Count} options, so there is no solution.")
            .Concat(_openingComments.Where(NamesAllItems).Take(1)
                .Select(static _ => "A comment names all items, and was passed over. If it is the line of items, which are then all optional, start it with a space."));

    private bool NamesAllItems(Range comment) =>
        input.Text[comment].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Distinct().Count(_numbers.ContainsKey) == _items.Count;

    private List<(int Offset, string Text)> Words(Range line)
    {
        List<(int, string)> words = [];
        foreach (var word in input.Text.AsSpan(line).SplitAny(' ', '\t'))
        {
            if (input.Text.AsSpan(line)[word] is { IsEmpty: false } text)
            {
                words.Add(words.Count <= MaxCount ? (line.Start.Value + word.Start.Value, text.ToString()) : throw input.Error(line.Start.Value, "at most a million items", "more"));
            }
        }

        return words;
    }

    private void ReadItems(Range line)
    {
        bool isOptional = false;
        foreach (var (offset, word) in Words(line))
        {
            if (word == "|")
            {
                isOptional = !isOptional ? true : throw input.Error(offset, "the name of an item", "a second '|'");
                _firstOptional = _items.Count;
                continue;
            }

            int bar = word.IndexOf('|', StringComparison.Ordinal);
            var (least, most) = bar < 0 ? (isOptional ? 0 : 1, 1)
                : isOptional ? throw input.Error(offset, "a plain name", advice: "Items after the lone '|' are used at most once; put those with bounds before it.")
                : ReadBounds(offset, word[..bar]);
            string name = word[(bar + 1)..];
            if (name.Length == 0 || name.AsSpan().ContainsAny('|', ':'))
            {
                throw input.Error(offset, "a name without '|' or ':'", advice: "Write bounds as 2|name or 1:3|name.");
            }

            _items.Add(_numbers.TryAdd(name, _items.Count) ? (name, least, most, []) : throw input.Error(offset, "a new item", $"'{name}' again"));
        }

        if (_items.Count == 0)
        {
            throw input.Error(line.End.Value, "the name of an item");
        }
    }

    private (int Least, int Most) ReadBounds(int offset, string text)
    {
        int[] bounds = Array.ConvertAll(text.Split(':', 3), static number => int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int bound) ? bound : -1);
        return bounds is [>= 0] or [>= 0, >= 0] && bounds[0] <= bounds[^1]
            ? (bounds[0], bounds[^1])
            : throw input.Error(offset, "bounds such as 2|name or 1:3|name, the lesser first");
    }

    private void ReadOption(Range line)
    {
        if (OptionCount == MaxCount)
        {
            throw input.Error(line.Start.Value, "at most a million options", "more");
        }

        foreach (var (offset, word) in Words(line))
        {
            string[] parts = word.Split(':', 2);
            if (!_numbers.TryGetValue(parts[0], out int item))
            {
                throw input.Error(offset, "one of the items that the first line names", advice: "A title or comment must start with '|'.");
            }

            var options = _items[item].Options;
            if (options is [.., int last] && last == OptionCount)
            {
                throw input.Error(offset, "each item of an option once", $"'{parts[0]}' again");
            }

            options.Add(OptionCount);
            if (parts is [_, string color])
            {
                AddColor(offset, item, color);
            }
        }

        _optionLines.Add(input.Text[line].Trim());
    }

    private void AddColor(int offset, int item, string color)
    {
        if (item < _firstOptional)
        {
            throw input.Error(offset, "an item without a colour", advice: "Only the items after the lone '|' can have colours.");
        }

        if (color.Length == 0 || color.AsSpan().ContainsAny('|', ':'))
        {
            throw input.Error(offset, "a colour after the ':', without '|' or another ':'");
        }

        _colors.TryAdd(item, []);
        _colors[item][OptionCount] = color;
    }
}
