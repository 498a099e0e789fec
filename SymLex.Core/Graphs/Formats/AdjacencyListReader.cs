using System.Globalization;

namespace SymLex;

/// <summary>
/// Reads each vertex with its neighbours: <c>1: 2 3</c>, a dictionary such as <c>{1: [2, 3]}</c>, or NetworkX's <c>1 2 3</c>.
/// </summary>
internal sealed class AdjacencyListReader(InputText text)
{
    private const string Description = "adjacency lists";
    private const string Blanks = " \t,\"'";
    private const string NoWeights = "A list holds only the numbers of the neighbours, without weights.";

    private readonly EdgeCollector _edges = new();
    private readonly VertexNumbers _vertices = new(text);

    // The vertices that have a list of their own.
    private readonly HashSet<int> _owners = [];
    private int _owner;

    // The number of brackets that are open now, and the number that were open at the first owner.
    private int _depth;
    private int? _ownerDepth;

    // How many brackets the current list has opened.
    private int _bracketsOfList;

    /// <summary>Null unless two lists with a colon come before any edge.</summary>
    public static GraphFile? TryReadWithColons(InputText text)
    {
        var all = text.Text.AsSpan();
        int start = 0;
        foreach (Range range in all.Split('\n'))
        {
            // A dictionary may be assigned to a name, and may open on a line of its own.
            var line = WithoutComment(all[range]);
            int brace = line.IndexOf('{');
            if (brace >= 0)
            {
                start = range.Start.Value + brace;
            }

            var rest = line[(brace + 1)..].TrimStart(Blanks);
            if (rest is not [>= '0' and <= '9', ..])
            {
                bool isTitle = brace < 0 && !rest.IsEmpty;
                if (isTitle)
                {
                    start = Math.Min(range.End.Value + 1, all.Length);
                }

                continue;
            }

            if (rest.TrimStart("0123456789").TrimStart(Blanks) is not [':', .. var neighbors])
            {
                return null;
            }

            // Outside a dictionary, one such line alone may be a time of day, or a numbered title.
            bool hasSecond = all[start..range.End].Contains('{') || neighbors.Contains(':') || all[range.End..].Contains(':');
            bool areLists = hasSecond && !neighbors.ContainsAnyInRange('a', 'z');
            return areLists ? new AdjacencyListReader(text).ReadWithColons(start) : null;
        }

        return null;
    }

    /// <summary>
    /// Null unless the lines differ in length, and each vertex starts exactly one. Anything else may be edges with weights.
    /// </summary>
    public static GraphFile? TryReadBare(InputText text)
    {
        var line = new FieldScanner(text);
        if (!line.SkipTitles() || !MayBeBareLists(line))
        {
            return null;
        }

        // A lone number above the others may be their count.
        bool mayBeCount = line.Count == 1 && line[0] is not ("0" or "1");
        return mayBeCount ? null : new AdjacencyListReader(text).TryReadBare(line);
    }

    /// <summary>Whether a line of another length than the first comes before any vertex has started a second line.</summary>
    /// <remarks>A list of edges nearly always repeats a vertex soon, and so is not read twice.</remarks>
    private static bool MayBeBareLists(FieldScanner first)
    {
        HashSet<string> starts = [first[0].ToString()];
        var line = first.LookAhead();
        while (line.NextRecord())
        {
            if (line.Count != first.Count)
            {
                return true;
            }

            if (!starts.Add(line[0].ToString()) || starts.Count > GraphFile.MaxVertices)
            {
                return false;
            }
        }

        return false;
    }

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line)
    {
        int comment = line.IndexOfAny("#%/`");
        return comment < 0 ? line : line[..comment];
    }

    private GraphFile? TryReadBare(FieldScanner line)
    {
        int start = line.Offset(0);
        do
        {
            for (int field = 0; field < line.Count; field++)
            {
                if (!long.TryParse(line[field], NumberStyles.None, CultureInfo.InvariantCulture, out long label))
                {
                    return null;
                }

                int vertex = _vertices.IndexOf(label, line.Offset(field));
                if (field > 0)
                {
                    _edges.Add(_owner, vertex, text, line.Offset(field));
                }
                else if (!TryStartList(vertex))
                {
                    return null;
                }
            }
        }
        while (line.NextRecord());

        return _owners.Count == _vertices.Count ? _vertices.ToFile(_edges, Description, start) : null;
    }

    private bool TryStartList(int owner)
    {
        _owner = owner;
        _bracketsOfList = 0;
        return _owners.Add(owner);
    }

    private GraphFile ReadWithColons(int start)
    {
        if (!WithoutComment(text.Text.AsSpan(0, start)).IsWhiteSpace())
        {
            _edges.Notes.Add("Skipped the text before the first list.");
        }

        int position = start;
        while (position < text.Text.Length)
        {
            position += char.IsAsciiDigit(text.Text[position]) ? ReadVertex(position) : SkipPunctuation(position);
        }

        if (_depth > 0)
        {
            throw text.Error(text.Text.Length, "a closing bracket");
        }

        return _vertices.ToFile(_edges, Description, start);
    }

    /// <returns>The number of characters that it has read.</returns>
    private int SkipPunctuation(int position)
    {
        var rest = text.Text.AsSpan(position);
        switch (rest)
        {
            case ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]:
                return rest.Contains('\n') ? rest.IndexOf('\n') : rest.Length;
            case ['[' or '{' or '(', ..]:
                _depth++;
                _bracketsOfList++;
                if (_ownerDepth is not null && _bracketsOfList != 1)
                {
                    throw text.Error(position, "one list of neighbours", advice: NoWeights);
                }

                return 1;
            case [']' or '}' or ')', ..]:
                _depth--;
                return 1;
            case [' ' or '\t' or '\n' or ',' or ';' or '"' or '\'', ..] or ['.'] or ['.', ' ' or '\n', ..]:
                return 1;
            default:
                throw text.Error(position, "a vertex number (whole, from 0 up)");
        }
    }

    /// <inheritdoc cref="SkipPunctuation"/>
    private int ReadVertex(int position)
    {
        var rest = text.Text.AsSpan(position);
        var afterDigits = rest.TrimStart("0123456789");
        if (!long.TryParse(rest[..^afterDigits.Length], NumberStyles.None, CultureInfo.InvariantCulture, out long label))
        {
            throw text.Error(position, "a vertex number of at most 18 digits");
        }

        int vertex = _vertices.IndexOf(label, position);
        if (afterDigits.TrimStart(" \t\"'") is [':', .. var afterColon])
        {
            StartListWithColon(vertex, position);
            return rest.Length - afterColon.Length;
        }

        // A long list may go on in an indented line. Any other line without a colon has lost it.
        if (_ownerDepth is null || (_depth == 0 && text.Text[position - 1] == '\n'))
        {
            throw text.Error(position, "a vertex and a colon");
        }

        _edges.Add(_owner, vertex, text, position);
        return rest.Length - afterDigits.Length;
    }

    private void StartListWithColon(int owner, int position)
    {
        _ownerDepth ??= _depth;
        bool startsLine = text.Text.AsSpan(0, position).TrimEnd(Blanks) is [] or [.., '\n' or ';'];
        if (_depth != _ownerDepth || (_depth == 0 && !startsLine))
        {
            throw text.Error(position, "a neighbour", "a number with a colon", NoWeights);
        }

        if (!TryStartList(owner))
        {
            throw text.Error(position, "one list for each vertex", "a second one");
        }
    }
}
