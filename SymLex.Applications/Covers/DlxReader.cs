using System.Globalization;

namespace SymLex.Applications;

/// <summary>Reads the format that <see cref="CoverFile"/> describes.</summary>
internal sealed class DlxReader(InputText input)
{
    // The limit on the items, and also on the options.
    private const int MaxCount = 1_000_000;
    private const int NoBar = int.MaxValue;
    private const string CommentStart = "//";

    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<(string Name, int Least, int Most, List<int> Options)> _items = [];
    private readonly List<Range> _openingComments = [];
    private readonly List<string> _optionLines = [];

    // For the items that some option gives a colour: the colour of each such option.
    private readonly Dictionary<int, Dictionary<int, string>> _colors = [];
    private int _firstOptional = NoBar;

    // The first option that uses no item before the bar.
    private int? _firstOnlyOptional;

    private int OptionCount => _optionLines.Count;

    public CoverFile Read()
    {
        var text = input.Text.AsSpan();
        foreach (var line in text.Split('\n'))
        {
            CancellationScope.ThrowIfCancellationRequested();

            if (IsBlankOrComment(text[line]))
            {
                if (_items.Count == 0 && text[line] is ['|', ..])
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

    private ColoredItem ColoredItemOf(int item) => new(_items[item].Options.GroupBy(option => SharingKey(item, option)));

    /// <summary>Options with equal keys may share an item. One that gives it no colour has a key of its own.</summary>
    private (string Color, int LoneOption) SharingKey(int item, int option) =>
        _colors[item].TryGetValue(option, out string? color) ? (color, -1) : ("", option);

    private bool IsBlankOrComment(ReadOnlySpan<char> line)
    {
        var content = line.TrimStart();
        if (content.IsEmpty || content.StartsWith(CommentStart))
        {
            return true;
        }

        // The line of items may begin with the bar that comes before the optional ones, if white space comes first.
        bool mayBeItems = _items.Count == 0 && line[0] != '|';
        return content[0] == '|' && !mayBeItems;
    }

    private IEnumerable<string> Notes()
    {
        int scarce = _items.FindIndex(static item => item.Options.Count < item.Least);
        if (scarce >= 0)
        {
            var (name, least, _, options) = _items[scarce];
            yield return $"The item {name} needs {least} of its {options.Count} options, so there is no solution.";
        }

        if (_openingComments.Exists(NamesAllItems))
        {
            yield return "A comment names all items, and was passed over. "
                + "If it is the line of items, which are then all optional, start it with a space.";
        }

        if (_firstOnlyOptional is { } option)
        {
            yield return $"Some options, first number {option}, use only items after the bar. A solution may have them or not. "
                + "Knuth's programs ignore such options, so their count would differ.";
        }
    }

    private bool NamesAllItems(Range comment)
    {
        string[] words = input.Text[comment].Split([' ', '\t', '|'], StringSplitOptions.RemoveEmptyEntries);
        return words.Distinct().Count(_numbers.ContainsKey) == _items.Count;
    }

    /// <summary>The words of a line, up to a comment.</summary>
    private List<(int Offset, string Text)> Words(Range line)
    {
        List<(int, string)> words = [];
        var text = input.Text.AsSpan(line);
        foreach (var word in text.SplitAny(' ', '\t'))
        {
            if (text[word] is CommentStart)
            {
                break;
            }

            if (words.Count > MaxCount)
            {
                throw input.Error(line.Start.Value, "at most a million items", "more");
            }

            if (!text[word].IsEmpty)
            {
                words.Add((line.Start.Value + word.Start.Value, text[word].ToString()));
            }
        }

        return words;
    }

    private void ReadItems(Range line)
    {
        foreach (var (offset, word) in Words(line))
        {
            // The bar before the optional items may touch the name after it, or one before it that cannot be a bound.
            if (word is ['|', .. var after])
            {
                StartOptionalItems(offset);
                AddItem(offset + 1, after);
            }
            else if (word is [not (>= '0' and <= '9'), .., '|'])
            {
                AddItem(offset, word[..^1]);
                StartOptionalItems(offset + word.Length - 1);
            }
            else
            {
                AddItem(offset, word);
            }
        }

        if (_items.Count == 0)
        {
            throw input.Error(line.End.Value, "the name of an item");
        }
    }

    private void StartOptionalItems(int offset)
    {
        if (_firstOptional != NoBar)
        {
            throw input.Error(offset, "the name of an item", "a second '|'");
        }

        _firstOptional = _items.Count;
    }

    private void AddItem(int offset, string word)
    {
        if (word.Length == 0)
        {
            return;
        }

        bool isOptional = _firstOptional != NoBar;
        var (name, bounds) = SplitOffBounds(word);
        if (isOptional && bounds is not null)
        {
            const string Advice = "Items after the lone '|' are used at most once; put those with bounds before it.";
            throw input.Error(offset, "a plain name", advice: Advice);
        }

        var usualBounds = isOptional ? (0, 1) : (1, 1);
        var (least, most) = bounds is null ? usualBounds : ReadBounds(offset, bounds);
        if (name.Length == 0 || name.AsSpan().ContainsAny('|', ':'))
        {
            throw input.Error(offset, "a name without '|' or ':'", advice: "Write bounds as 2|name, 1:3|name or name[1:3].");
        }

        if (!_numbers.TryAdd(name, _items.Count))
        {
            throw input.Error(offset, "a new item", $"'{name}' again");
        }

        _items.Add((name, least, most, []));
    }

    /// <summary>Bounds stand before a bar, or in brackets. Brackets without a colon, as in <c>cell[2]</c>, belong to the name.</summary>
    private static (string Name, string? Bounds) SplitOffBounds(string word)
    {
        if (word.Split('|', 2) is [var bounds, var name])
        {
            return (name, bounds);
        }

        int bracket = word.LastIndexOf('[');
        bool endsInBounds = bracket >= 0 && word.EndsWith(']') && word.IndexOf(':', bracket) >= 0;
        return endsInBounds ? (word[..bracket], word[(bracket + 1)..^1]) : (word, null);
    }

    private (int Least, int Most) ReadBounds(int offset, string text)
    {
        // A single bound is both the least and the most.
        string[] bounds = text.Split(':', 2);
        if (!TryParseBound(bounds[0], out int least) || !TryParseBound(bounds[^1], out int most) || least > most)
        {
            throw input.Error(offset, "bounds such as 2|name, 1:3|name or name[1:3], the lesser first");
        }

        return (least, most);
    }

    private static bool TryParseBound(string text, out int bound) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out bound);

    private void ReadOption(Range line)
    {
        if (OptionCount == MaxCount)
        {
            throw input.Error(line.Start.Value, "at most a million options", "more");
        }

        bool isOnlyOptional = true;
        var words = Words(line);
        foreach (var (offset, word) in words)
        {
            string[] parts = word.Split(':', 2);
            if (!_numbers.TryGetValue(parts[0], out int item))
            {
                throw input.Error(offset, "one of the items that the first line names", advice: AdviceOnUnknown(parts[0]));
            }

            isOnlyOptional &= item >= _firstOptional;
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

        if (isOnlyOptional)
        {
            _firstOnlyOptional ??= OptionCount;
        }

        int end = words[^1].Offset + words[^1].Text.Length;
        _optionLines.Add(input.Text[words[0].Offset..end]);
    }

    private string AdviceOnUnknown(string name) => _items.Exists(item => item.Name.StartsWith($"{name}[", StringComparison.Ordinal))
        ? "Bounds in brackets need both numbers, as in name[2:2]."
        : "A title or comment must start with '|' or '//'.";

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
