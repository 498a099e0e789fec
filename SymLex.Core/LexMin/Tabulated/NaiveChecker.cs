using System.Numerics;

namespace SymLex;

/// <summary>The definition: map the subset by every group element, sort, and compare.</summary>
internal sealed class NaiveChecker(ImageTable<int> images) : ILexMinChecker
{
    private readonly int[] _image = new int[images.Degree];

    public BigInteger StabilizerOrder { get; private set; }

    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        var image = _image.AsSpan(0, subset.Length);
        int stabilizing = 0;
        var cancellationToken = CancellationScope.Token;
        for (int symmetry = 0; symmetry < images.Order; symmetry++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            images.Map(subset, symmetry, image);
            int comparison = image.SequenceCompareTo(subset);
            if (comparison < 0)
            {
                return false;
            }

            stabilizing += comparison == 0 ? 1 : 0;
        }

        StabilizerOrder = stabilizing;
        return true;
    }
}
