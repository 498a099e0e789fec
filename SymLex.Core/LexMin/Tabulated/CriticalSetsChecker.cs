using System.Numerics;

namespace SymLex;

/// <summary>The critical-element method by sets: the symmetries are classed, as bits, by the position of their critical element.</summary>
/// <remarks>A subset of size k has the classes 0 to k - 1, and class k for the symmetries that stabilise it.</remarks>
internal sealed class CriticalSetsChecker : ILexMinChecker
{
    private readonly DecreasingSets _sets;
    private readonly List<ulong[]> _classesBySize;
    private readonly ulong[] _scratch;
    private readonly int[] _image;
    private int _acceptedSize;

    public CriticalSetsChecker(DecreasingSets sets)
    {
        _sets = sets;
        _image = new int[sets.Images.Degree];
        _scratch = new ulong[sets.WordCount];
        _classesBySize = [new ulong[sets.WordCount]];
        Bits.Fill(_classesBySize[0], sets.Images.Order);
    }

    public BigInteger StabilizerOrder => Bits.Count(Class(_acceptedSize, _acceptedSize));

    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        // A symmetry rejects the subset if it maps the added element below its critical element.
        // The parent's stabiliser is the last class, and is compared with the added element itself.
        int last = subset.Length - 1;
        for (int position = 0; position <= last; position++)
        {
            bool rejects = Bits.Intersect(Class(last, position), _sets.Below(subset[last], subset[position]), _scratch);
            if (rejects)
            {
                return false;
            }
        }

        if (_classesBySize.Count == subset.Length)
        {
            _classesBySize.Add(new ulong[(subset.Length + 1) * _sets.WordCount]);
        }

        _classesBySize[last].CopyTo(_classesBySize[subset.Length], 0);
        Class(subset.Length, subset.Length).Clear();
        _acceptedSize = subset.Length;
        return ReclassifyTies(subset);
    }

    // A symmetry that maps the added element onto its critical element gets a new one. False if its image turns out to be less.
    private bool ReclassifyTies(ReadOnlySpan<int> subset)
    {
        int last = subset.Length - 1;
        for (int position = 0; position <= last; position++)
        {
            Bits.Intersect(Class(last, position), _sets.Below(subset[last], subset[position] + 1), _scratch);
            for (int symmetry = Bits.Next(_scratch, 0); symmetry >= 0; symmetry = Bits.Next(_scratch, symmetry + 1))
            {
                int critical = FindCriticalPosition(subset, symmetry);
                if (critical < 0)
                {
                    return false;
                }

                Bits.Remove(Class(subset.Length, position), symmetry);
                Bits.Add(Class(subset.Length, critical), symmetry);
            }
        }

        return true;
    }

    // The subset's length if it is its own image; negative if the image is less.
    private int FindCriticalPosition(ReadOnlySpan<int> subset, int symmetry)
    {
        var image = _image.AsSpan(0, subset.Length);
        _sets.Images.Map(subset, symmetry, image);
        int position = subset.CommonPrefixLength(image);
        return position < subset.Length && image[position] < subset[position] ? -1 : position;
    }

    private Span<ulong> Class(int size, int position) => _classesBySize[size].AsSpan(position * _sets.WordCount, _sets.WordCount);
}
