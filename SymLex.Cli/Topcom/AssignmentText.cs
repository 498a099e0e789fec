namespace SymLex.Cli;

/// <summary>
/// The end of a listed line, <c>] := {{0,1,2},{1,2,3}};</c>. A search changes only the last few simplices from one
/// result to the next, so only those are formatted again.
/// </summary>
internal sealed class AssignmentText
{
    private readonly LineBuffer _text = new();

    // The labels of the last line are the first _length of these.
    private int[] _labels = [];
    private int _length;

    // Where each simplex of the last line starts in the text, with the comma before it.
    private int[] _starts;

    public AssignmentText()
    {
        _text.Append("] := ");
        _starts = [_text.Length];
    }

    /// <summary>The text for simplices of the same size as before, valid until the next call.</summary>
    public LineBuffer Format(int simplexSize, ReadOnlySpan<int> labels)
    {
        // In rank 0, the triangulation is one empty simplex.
        int count = simplexSize == 0 ? 1 : labels.Length / simplexSize;
        int kept = labels.CommonPrefixLength(_labels.AsSpan(0, _length)) / Math.Max(simplexSize, 1);
        if (_labels.Length <= labels.Length)
        {
            _labels = new int[(2 * labels.Length) + 1];
            Array.Resize(ref _starts, _labels.Length + 1);
        }

        labels.CopyTo(_labels);
        _length = labels.Length;
        _text.Truncate(_starts[kept]);
        for (int i = kept; i < count; i++)
        {
            _text.Append(i == 0 ? '{' : ',');
            _text.Append('{', labels.Slice(i * simplexSize, simplexSize), '}');
            _starts[i + 1] = _text.Length;
        }

        _text.Append('}');
        _text.Append(';');
        return _text;
    }
}
