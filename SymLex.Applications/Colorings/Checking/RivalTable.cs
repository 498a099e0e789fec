using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex.Applications;

/// <summary>Some symmetries that keep a run of elements, and the image of each element under all of them at once.</summary>
/// <remarks>
/// A subset of the run is a mask of some words, with the first element as the highest bit of the first. So the lex-least of
/// equally large sets has the greatest mask. A <i>row</i> holds one mask for each symmetry: first all first words, then all second ones.
/// </remarks>
internal sealed class RivalTable
{
    public const int WordBits = 32;

    private AlignedArray<uint> _rows;
    private int _first;

    /// <summary>Each symmetry as the array of its images. Change the list, and then call <see cref="Build"/>.</summary>
    public List<int[]> Symmetries { get; } = [];

    public ColorRuns.Run Run { get; private set; }

    /// <summary>The number of words in a mask.</summary>
    public int Words { get; private set; }

    /// <summary>The number of symmetries, rounded up to whole vectors. The masks of the padding are empty.</summary>
    public int Width { get; private set; }

    public int RowLength => Words * Width;

    /// <summary>Writes the rows of the elements of a run, from one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(ColorRuns.Run run, int first)
    {
        int lanes = Vector512<uint>.Count;
        Run = run;
        Words = (run.Length + WordBits - 1) / WordBits;
        Width = (Symmetries.Count + lanes - 1) / lanes * lanes;
        _first = first;
        int length = (run.End - first) * RowLength;
        if (_rows.Length < length)
        {
            _rows = new(length);
        }

        var rows = _rows.Span[..length];
        rows.Clear();
        for (int lane = 0; lane < Symmetries.Count; lane++)
        {
            int[] images = Symmetries[lane];
            for (int element = first; element < run.End; element++)
            {
                var (word, bit) = PlaceOf(images[element]);
                rows[((element - first) * RowLength) + (word * Width) + lane] = bit;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<uint> RowOf(int element) => _rows.Span.Slice((element - _first) * RowLength, RowLength);

    /// <summary>Where an element is in a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Word, uint Bit) PlaceOf(int element)
    {
        var (word, place) = Math.DivRem((uint)(element - Run.Start), WordBits);
        return ((int)word, 1U << (WordBits - 1 - (int)place));
    }

    /// <summary>Compares one symmetry's mask in a row with another mask.</summary>
    public int Compare(ReadOnlySpan<uint> row, int lane, ReadOnlySpan<uint> mask)
    {
        int order = 0;
        for (int word = 0; word < Words && order == 0; word++)
        {
            order = row[(word * Width) + lane].CompareTo(mask[word]);
        }

        return order;
    }
}
