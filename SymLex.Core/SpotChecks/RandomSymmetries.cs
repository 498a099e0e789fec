namespace SymLex;

/// <summary>
/// A repeatable stream of a group's elements for spot checks: mostly generators, which a user can recognise in a message.
/// </summary>
internal sealed class RandomSymmetries(PermutationGroup group)
{
    // The stream repeats a round of this many generators and one product.
    private const int GeneratorsPerProduct = 2;

    // Each product is the square of the one before, times at most this many generators.
    private const int MostFactors = 4;

    private SplitMix _random;
    private Permutation? _lastProduct;
    private int _count;

    public bool HasAny => !group.Generators.IsEmpty;

    public Permutation Next()
    {
        int placeInRound = _count % (GeneratorsPerProduct + 1);
        _count++;
        return placeInRound < GeneratorsPerProduct ? NextGenerator() : NextProduct();
    }

    /// <summary>What a message calls a symmetry. Its cycles mean something only where elements are shown by their numbers.</summary>
    public string Describe(Permutation symmetry, ReadOnlySpan<int> set, Func<ReadOnlySpan<int>, string> describe)
    {
        if (describe(set) == SetText.Of(set.ToArray()))
        {
            return symmetry.ToString();
        }

        int index = group.Generators.IndexOf(symmetry);
        return index >= 0 ? $"generator {index}" : "a product of the generators";
    }

    private Permutation NextGenerator() => group.Generators[_random.Next(group.Generators.Length)];

    // Squaring reaches far elements in few steps, also in a cyclic group.
    private Permutation NextProduct()
    {
        int[] images = _lastProduct is null
            ? ImageArrays.Identity(group.Degree)
            : ImageArrays.Product(_lastProduct.ImageArray, _lastProduct.ImageArray);
        for (int factors = 1 + _random.Next(MostFactors); factors > 0; factors--)
        {
            var generator = NextGenerator();
            for (int point = 0; point < images.Length; point++)
            {
                images[point] = generator[images[point]];
            }
        }

        _lastProduct = Permutation.Wrap(images);
        return _lastProduct;
    }
}
