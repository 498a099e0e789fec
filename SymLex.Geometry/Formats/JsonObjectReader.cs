namespace SymLex.Geometry;

/// <summary>Reads a JSON object or Python dictionary with a list of points, and perhaps generators, among its members.</summary>
/// <remarks>
/// Any other member that lists several numbers might change the points, and so is refused unless it is known to be harmless.
/// </remarks>
internal sealed class JsonObjectReader(Scanner scanner)
{
    private const int MostNamesInNote = 10;

    private readonly List<Member> _others = [];
    private List<Rational[]>? _rows;
    private int? _generatorsOffset;

    private InputText Input => scanner.Reading.Input;

    public ConfigurationFile Read()
    {
        int start = scanner.NextOffset();
        scanner.Take('{');
        while (!scanner.TryTake('}'))
        {
            ReadMember();
            scanner.TryTake(',');
        }

        scanner.ExpectEnd("the end of the input");
        CheckOtherMembers();
        if (_rows is null)
        {
            throw Input.Error(start, "a member named \"points\", \"vertices\", \"vectors\" or \"coordinates\"", "none");
        }

        return ListReader.ToFile(scanner.Reading, _rows, points => (WithGenerators(points), []));
    }

    private void ReadMember()
    {
        int offset = scanner.NextOffset();
        string name = TakeString().ToString();
        string key = name.ToLowerInvariant();
        scanner.Take(':');
        if (JsonMembers.IsPoints(key))
        {
            if (_rows is not null)
            {
                throw Input.Error(offset, "one list of points", "a second");
            }

            _rows = new RowReader(scanner).ReadList();
            return;
        }

        // Generators may come first, but can be read only when the number of points is known.
        int valueStart = scanner.Position;
        int listedNumbers = SkipValue();
        if (JsonMembers.IsGenerators(key))
        {
            if (_generatorsOffset is not null)
            {
                throw Input.Error(offset, "one list of generators", "a second");
            }

            _generatorsOffset = valueStart;
            return;
        }

        scanner.Reading.CountLabels(offset, 1);
        _others.Add(new(name, offset, valueStart..scanner.Position, listedNumbers));
    }

    private void CheckOtherMembers()
    {
        var origin = _others.Find(static member => member.Name == "_ns");
        if (origin is not null && Input.Text.AsSpan(origin.Value).Contains("Oscar", StringComparison.Ordinal))
        {
            const string Advice = "Print the points in OSCAR, and give them as a list.";
            throw Input.Error(origin.Offset, "a list of points", "one of OSCAR's files", Advice);
        }

        // polymake saves all that it has derived beside the points.
        bool isFromPolymake = origin is not null;
        foreach (var member in _others)
        {
            Check(member, isFromPolymake);
        }

        if (_others.Count > 0)
        {
            var names = _others.Take(MostNamesInNote).Select(static member => InputText.Printable(member.Name));
            string more = _others.Count > MostNamesInNote ? ", and more" : "";
            scanner.Reading.Notes.Add($"Passed over these members: {string.Join(", ", names)}{more}.");
        }
    }

    private void Check(Member member, bool isFromPolymake)
    {
        string key = member.Name.ToLowerInvariant();
        string found = $"the member \"{member.Name}\"";
        if (JsonMembers.IsUnbounded(key) && member.ListedNumbers > 0)
        {
            const string Advice = "List the rays among the points, in homogeneous coordinates, and each line as two opposite rays.";
            throw Input.Error(member.Offset, "one list that holds all points and rays", found, Advice);
        }

        if (JsonMembers.IsConvention(key))
        {
            const string Advice = "Remove it, and say how the rows are meant with --coordinates or --points (ReadOptions).";
            throw Input.Error(member.Offset, "points and generators", found, Advice);
        }

        if (member.ListedNumbers > 1 && !isFromPolymake && !JsonMembers.IsHarmless(key))
        {
            throw Input.Error(member.Offset, "points and generators", found, "If it does not change the points, start its name with '_'.");
        }
    }

    private Configuration WithGenerators(Configuration points)
    {
        if (_generatorsOffset is not { } offset)
        {
            return points;
        }

        scanner.Position = offset;
        var generators = new GeneratorReader(scanner, points.Count);
        if (!scanner.TryTake("null") && !scanner.TryTake("None"))
        {
            generators.Read();
        }

        // Otherwise generators in a form that is not known would pass for none.
        return scanner.Peek() is ',' or '}' ? generators.AttachTo(points) : throw scanner.Error("a list of generators");
    }

    private ReadOnlySpan<char> TakeString()
    {
        char quote = scanner.Peek();
        if (!Scanner.IsQuote(quote))
        {
            throw scanner.Error("a name in quotes, or '}'");
        }

        ReadOnlySpan<char> rest = scanner.Rest;
        for (int i = 1; i < rest.Length; i++)
        {
            if (rest[i] == '\\')
            {
                // The escaped character closes nothing.
                i++;
                continue;
            }

            // Typographic quotes within a string have become plain ones, so only punctuation shows its end.
            if (rest[i] == quote && rest[(i + 1)..].TrimStart() is [] or [':' or ',' or '}' or ']' or '#' or '/', ..])
            {
                scanner.Position += i + 1;
                return rest[1..i];
            }
        }

        throw scanner.Error("a closing quote for this one", "the end of the input");
    }

    /// <returns>How many numbers it holds in lists, with or without quotes.</returns>
    private int SkipValue()
    {
        int depth = 0;
        int listedNumbers = 0;
        bool isInList = false;
        while (depth > 0 || scanner.Peek() is not (',' or '}'))
        {
            char next = scanner.Peek();
            depth += Scanner.IsOpening(next) ? 1 : 0;
            depth -= Scanner.IsClosing(next) ? 1 : 0;
            if (depth > Reading.MaxNesting)
            {
                throw scanner.Error("at most 32 levels of brackets", "more");
            }

            if (next == Scanner.End || depth < 0)
            {
                throw scanner.Error("'}'");
            }

            // polymake writes an empty matrix as [{"cols": 3}], and a sparse one as [{"0": "1"}, {"cols": 3}].
            isInList |= next is '[' or '(';
            ReadOnlySpan<char> token = Scanner.IsQuote(next) ? TakeString() : TakeToken();
            if (isInList && token.TrimStart('-') is [>= '0' and <= '9', ..])
            {
                listedNumbers++;
            }

            if (token is "cols" && scanner.TryTake(':'))
            {
                scanner.TakeWord();
            }
        }

        return listedNumbers;
    }

    /// <summary>A word, or else one character of punctuation.</summary>
    private ReadOnlySpan<char> TakeToken()
    {
        int start = scanner.TakeWord();
        scanner.Position = Math.Max(scanner.Position, start + 1);
        return Input.Text.AsSpan(start..scanner.Position);
    }

    private sealed record Member(string Name, int Offset, Range Value, int ListedNumbers);
}
