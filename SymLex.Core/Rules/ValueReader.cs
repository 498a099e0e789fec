using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>Shows a subset as a list of the user's values. The list is the reader itself, so it lasts until the next call.</summary>
internal sealed class ValueReader<T>(ImmutableArray<T> values) : SubsetReader<IReadOnlyList<T>, IReadOnlyList<T>>, IReadOnlyList<T>
{
    private readonly List<T> _shown = [];

    public int Count => _shown.Count;

    public T this[int index] => _shown[index];

    public override IReadOnlyList<T> Part(ReadOnlySpan<int> subset)
    {
        CollectionsMarshal.SetCount(_shown, subset.Length);
        var shown = CollectionsMarshal.AsSpan(_shown);
        for (int index = 0; index < subset.Length; index++)
        {
            shown[index] = values[subset[index]];
        }

        return this;
    }

    public override IReadOnlyList<T> Result(ReadOnlySpan<int> subset) => Part(subset);

    public override string Describe(ReadOnlySpan<int> subset) => new Subset<T>(values, subset).ToString();

    public IEnumerator<T> GetEnumerator() => _shown.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
