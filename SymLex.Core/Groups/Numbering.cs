using System.Collections;
using System.Collections.Immutable;

namespace SymLex;

/// <summary>Distinct values of a user's, numbered from 0.</summary>
internal sealed class Numbering<T>
{
    // Wrapped, since a value may be null.
    private readonly Dictionary<Tuple<T>, int> _numbers = new(EqualityComparer<Tuple<T>>.Create(
        StructuralComparisons.StructuralEqualityComparer.Equals, StructuralComparisons.StructuralEqualityComparer.GetHashCode));

    public Numbering(IEnumerable<T> elements)
    {
        ArgumentNullException.ThrowIfNull(elements);
        Values = [.. elements];
        foreach (var value in Values)
        {
            if (!_numbers.TryAdd(new(value), _numbers.Count))
            {
                throw new ArgumentException($"The elements must be distinct, but {SetText.Of(value)} is given twice.", nameof(elements));
            }
        }
    }

    public ImmutableArray<T> Values { get; }

    public int Count => Values.Length;

    public string NameOf(int number) => SetText.Of(Values[number]);

    /// <param name="map">The function.</param>
    /// <param name="name">The subject of a message about it.</param>
    public Permutation PermutationOf(Func<T, T> map, string name)
    {
        ArgumentNullException.ThrowIfNull(map);
        int[] images = new int[Count];
        for (int number = 0; number < Count; number++)
        {
            var image = map(Values[number]);
            images[number] = _numbers.TryGetValue(new(image), out int known)
                ? known
                : throw new ArgumentException($"{name} takes {NameOf(number)} to {SetText.Of(image)}, which is not among the elements.");
        }

        return ImageArrays.FindDefect(images) is >= 0 and int second
            ? throw new ArgumentException($"{name} is no bijection: it takes both {NameOf(Array.IndexOf(images, images[second]))} and {NameOf(second)} to {NameOf(images[second])}.")
            : Permutation.Wrap(images);
    }
}
