namespace SymLex;

/// <summary>How permutations of points permute the subsets of one size, numbered in lexicographic order.</summary>
internal sealed class SubsetAction
{
    private readonly int _degree;
    private readonly int _size;

    // At [i][p - i]: how many subsets come after one whose member i is p, and first differ from it at that member.
    private readonly int[][] _laterCounts;

    public SubsetAction(int degree, int size)
    {
        _degree = degree;
        _size = size;
        long count = 1;
        for (int factor = 1; factor <= Math.Min(size, degree - size); factor++)
        {
            count = count * (degree - factor + 1) / factor;
            if (count > Array.MaxLength)
            {
                throw new ArgumentOutOfRangeException(nameof(size), $"{degree} points have too many subsets of size {size} to permute.");
            }
        }

        Count = (int)count;
        _laterCounts = new int[size][];
        for (int member = size - 1; member >= 0; member--)
        {
            int[] row = _laterCounts[member] = new int[degree - size + 1];
            for (int offset = row.Length - 2; offset >= 0; offset--)
            {
                row[offset] = row[offset + 1] + (member == size - 1 ? 1 : _laterCounts[member + 1][offset]);
            }
        }
    }

    public int Count { get; }

    public Permutation Of(Permutation permutation)
    {
        int[] images = new int[Count];
        int[] subset = ImageArrays.Identity(_size);
        int[] image = new int[_size];
        for (int index = 0; index < images.Length; index++)
        {
            ImageArrays.Multiply(subset, permutation.ImageArray, image);
            Array.Sort(image);
            images[index] = IndexOf(image);
            Advance(subset);
        }

        return Permutation.Wrap(images);
    }

    private int IndexOf(int[] subset)
    {
        int index = Count - 1;
        for (int member = 0; member < _size; member++)
        {
            index -= _laterCounts[member][subset[member] - member];
        }

        return index;
    }

    private void Advance(int[] subset)
    {
        int member = _size - 1;
        while (member >= 0 && subset[member] == _degree - _size + member)
        {
            member--;
        }

        for (int next = member; member >= 0 && next < _size; next++)
        {
            subset[next] = subset[next == member ? next : next - 1] + 1;
        }
    }
}
