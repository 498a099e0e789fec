using System.Collections;
using System.Collections.Immutable;

namespace SymLex;

/// <summary>Numbers a user's distinct values from 0.</summary>
internal sealed class Numbering<T>
{
    private readonly IEqualityComparer<T>? _ownComparer;

    // Wrapped, since a value may be null.
    private readonly Dictionary<Tuple<T>, int> _numbers;

    /// <param name="elements">The values.</param>
    /// <param name="comparer">Null to compare by content.</param>
    public Numbering(IEnumerable<T> elements, IEqualityComparer<T>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(elements);
        Values = [.. elements];
        _ownComparer = comparer;
        _numbers = new(Wrap(comparer ?? ContentComparer.For<T>()));
        int repeated = AddValues();
        if (repeated >= 0 && comparer is null)
        {
            // Two lists with the same content can still be told apart by reference.
            _numbers = new(ByStructure());
            repeated = AddValues();
        }

        if (repeated >= 0)
        {
            throw new ArgumentException($"The elements must be distinct, but {NameOf(repeated)} is given twice.", nameof(elements));
        }
    }

    public ImmutableArray<T> Values { get; }

    public int Count => Values.Length;

    public string NameOf(int number) => SetText.Of(Values[number]);

    /// <exception cref="ArgumentException">A value is repeated, or has no number.</exception>
    public int[] NumbersOf(IEnumerable<T> set)
    {
        ArgumentNullException.ThrowIfNull(set);
        HashSet<int> numbers = [];
        foreach (var value in set)
        {
            int number = NumberOf(value) ?? throw new ArgumentException($"{SetText.Of(value)} is not among the elements.", nameof(set));
            if (!numbers.Add(number))
            {
                throw new ArgumentException($"The set holds {NameOf(number)} twice.", nameof(set));
            }
        }

        return [.. numbers];
    }

    public Permutation[] PermutationsOf(Func<T, T>[] maps)
    {
        ArgumentNullException.ThrowIfNull(maps);
        return [.. maps.Select((map, index) => PermutationOf(map, $"Map {index}"))];
    }

    /// <summary>The group that some maps generate.</summary>
    public PermutationGroup GroupOf(Func<T, T>[] maps) => PermutationGroup.Generate(Count, PermutationsOf(maps));

    /// <summary>The group by which another acts on the values.</summary>
    public PermutationGroup Induce(PermutationGroup group, Func<Permutation, T, T> action)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(action);
        return group.Induce(Count, generator => PermutationOf(element => action(generator, element), $"The action of {generator}"));
    }

    private static EqualityComparer<Tuple<T>> ByStructure() => EqualityComparer<Tuple<T>>.Create(
        StructuralComparisons.StructuralEqualityComparer.Equals, StructuralComparisons.StructuralEqualityComparer.GetHashCode);

    /// <returns>The position of the first value that is repeated, or -1.</returns>
    private int AddValues()
    {
        foreach (var (position, value) in Values.Index())
        {
            if (!_numbers.TryAdd(new(value), position))
            {
                return position;
            }
        }

        return -1;
    }

    private EqualityComparer<Tuple<T>> Wrap(IEqualityComparer<T> comparer)
    {
        bool hasHashCodes = HasHashCodes(comparer);
        return EqualityComparer<Tuple<T>>.Create(
            (left, right) => comparer.Equals(left!.Item1, right!.Item1),
            wrapped => hasHashCodes && wrapped.Item1 is { } value ? comparer.GetHashCode(value) : 0);
    }

    // A comparer that was made from a test of equality alone throws when it is asked for a hash code.
    private bool HasHashCodes(IEqualityComparer<T> comparer)
    {
        try
        {
            if (Values is [{ } first, ..])
            {
                _ = comparer.GetHashCode(first);
            }

            return true;
        }
        catch (Exception exception) when (exception is NotSupportedException or NotImplementedException)
        {
            return false;
        }
    }

    private int? NumberOf(T value)
    {
        if (_numbers.TryGetValue(new(value), out int known))
        {
            return known;
        }

        // Under a tolerance, two equal values may have different hash codes. So may one value, if a list in it has changed.
        int found = Values.IndexOf(value, 0, _ownComparer);
        return found >= 0 ? found : null;
    }

    /// <param name="map">The function.</param>
    /// <param name="name">The subject of a message about it.</param>
    private Permutation PermutationOf(Func<T, T> map, string name)
    {
        ArgumentNullException.ThrowIfNull(map);
        int[] images = new int[Count];
        for (int number = 0; number < Count; number++)
        {
            var image = map(Values[number]);
            images[number] = NumberOf(image)
                ?? throw new ArgumentException($"{name} takes {NameOf(number)} to {SetText.Of(image)}, which is not among the elements.");
        }

        int second = ImageArrays.FindDefect(images);
        if (second < 0)
        {
            return Permutation.Wrap(images);
        }

        int first = Array.IndexOf(images, images[second]);
        throw new ArgumentException(
            $"{name} is no bijection: it takes both {NameOf(first)} and {NameOf(second)} to {NameOf(images[second])}.");
    }
}
