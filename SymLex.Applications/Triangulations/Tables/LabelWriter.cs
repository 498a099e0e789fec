using System.Runtime.InteropServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Spells out sets of elements for one thread. A set mostly starts like the one before, so only its end is rewritten.</summary>
internal sealed class LabelWriter(TriangulationTables tables)
{
    // The last set, and its labels.
    private readonly List<int> _elements = [];
    private readonly List<int> _labels = [];

    // For each of the elements, where its labels start.
    private readonly List<int> _starts = [];

    /// <summary>The labels of the elements' simplices, element by element; valid until the next call.</summary>
    public ReadOnlySpan<int> Labels(ReadOnlySpan<int> elements)
    {
        int kept = elements.CommonPrefixLength(CollectionsMarshal.AsSpan(_elements));
        if (kept < _elements.Count)
        {
            CollectionsMarshal.SetCount(_labels, _starts[kept]);
            CollectionsMarshal.SetCount(_starts, kept);
            CollectionsMarshal.SetCount(_elements, kept);
        }

        foreach (int element in elements[kept..])
        {
            _elements.Add(element);
            _starts.Add(_labels.Count);
            foreach (int simplex in tables.Elements[element])
            {
                _labels.AddRange(tables.Simplices[simplex]);
            }
        }

        return CollectionsMarshal.AsSpan(_labels);
    }

    public Triangulation Decode(ReadOnlySpan<int> elements) => new(tables.SimplexSize, Labels(elements));
}
