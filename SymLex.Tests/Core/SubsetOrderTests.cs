namespace SymLex.Tests;

public sealed class SubsetOrderTests
{
    [Test]
    public void SubsetsAreNumberedInLexOrder([Range(0, 7)] int count)
    {
        for (int size = 0; size <= count; size++)
        {
            var order = new SubsetOrder(count, size);
            int[][] plain = [.. RandomConfigurations.SubsetsOf(count, size)];
            List<int[]> stepped = [SubsetOrder.First(size)];
            for (int[] subset = SubsetOrder.First(size); SubsetOrder.MoveNext(subset, count);)
            {
                stepped.Add([.. subset]);
            }

            Assert.That(stepped, Is.EqualTo(plain));
            Assert.That(Enumerable.Range(0, order.Count).Select(order.SubsetAt), Is.EqualTo(plain));
            var indices = Enumerable.Range(0, (int)SubsetOrder.CountSubsets(count, size));
            Assert.That(plain.Select(subset => order.IndexOf(subset)), Is.EqualTo(indices));
        }
    }

    [TestCase(5, -1)]
    [TestCase(5, 6)]
    [TestCase(34, 17)]
    [TestCase(1_000_000, 500_000)]
    public void AnImpossibleSizeIsRefused(int count, int size) =>
        Assert.That(() => new SubsetOrder(count, size), Throws.TypeOf<ArgumentOutOfRangeException>());
}
