namespace SymLex.Tests;

public sealed class BitsTests
{
    [Test]
    public void SetOperationsEqualThoseOfSortedSets() => Seeded.Check(200, random =>
    {
        int capacity = random.Next(1200);
        int[] RandomSet() => [.. random.Shuffled(capacity).Take(random.Next(3) == 0 ? 2 : random.Next(capacity + 1)).Order()];
        var (left, right) = (RandomSet(), RandomSet());
        ulong[] result = Bits.Create(capacity);

        AssertHolds(Bits.Intersect(Pack(left, capacity), Pack(right, capacity), result), result, left.Intersect(right));
        AssertHolds(Bits.Union(Pack(left, capacity), Pack(right, capacity), result), result, left.Union(right));
        AssertHolds(Bits.Except(Pack(left, capacity), Pack(right, capacity), result), result, left.Except(right));
        Bits.Fill(result, left.Length);
        AssertHolds(left.Length > 0, result, Enumerable.Range(0, left.Length));
    });

    [Test]
    public void SetsOfDifferentLengthsAreRefused() =>
        Assert.Throws<ArgumentException>(() => Bits.Intersect(new ulong[2], new ulong[3], new ulong[3]));

    private static ulong[] Pack(int[] elements, int capacity)
    {
        ulong[] set = Bits.Create(capacity);
        Array.ForEach(elements, element => Bits.Add(set, element));
        return set;
    }

    private static void AssertHolds(bool isNonEmpty, ulong[] set, IEnumerable<int> expected)
    {
        var elements = new List<int>();
        for (int element = Bits.Next(set, 0); element >= 0; element = Bits.Next(set, element + 1))
        {
            elements.Add(element);
        }

        Assert.That(elements, Is.EqualTo(expected.Order()));
        Assert.That((isNonEmpty, Bits.Count(set)), Is.EqualTo((elements.Count > 0, elements.Count)));
    }
}
