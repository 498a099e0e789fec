using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>All elements of a group in lex order, which makes them the leaves of a tree of images that needs no storing.</summary>
/// <remarks>At each level the elements split into runs of one length, by their image of one base point.</remarks>
internal sealed class SymmetryList
{
    private readonly int[][] _elements;

    private SymmetryList(int[][] elements)
    {
        _elements = elements;
        List<Level> levels = [];
        for (int point = 0, length = elements.Length; length > 1; point++)
        {
            int run = 1;
            while (run < length && elements[run][point] == elements[0][point])
            {
                run++;
            }

            if (run < length)
            {
                int[] images = new int[elements.Length / run];
                for (int index = 0; index < images.Length; index++)
                {
                    images[index] = elements[index * run][point];
                }

                levels.Add(new(length / run, images));
                length = run;
            }
        }

        Levels = [.. levels];
    }

    public int Count => _elements.Length;

    public Level[] Levels { get; }

    public int[] this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _elements[index];
    }

    /// <summary>The elements of a group; only the identity, if they would not fit.</summary>
    public static SymmetryList Of(PermutationGroup group, long budget)
    {
        List<int[]> elements = [];
        foreach (var element in (group.Order * ((4 * group.Degree) + 32) <= budget ? group : PermutationGroup.Trivial(group.Degree)).Elements())
        {
            Polling.Poll(elements.Count);
            elements.Add(element.Images.ToArray());
        }

        elements.Sort(static (left, right) => left.AsSpan().SequenceCompareTo(right));
        return new([.. elements]);
    }

    public SymmetryList Centralizer(Permutation symmetry)
    {
        int[] other = symmetry.Images.ToArray();
        return new(Array.FindAll(_elements, element =>
        {
            int point = 0;
            while (point < other.Length && element[other[point]] == other[element[point]])
            {
                point++;
            }

            return point == other.Length;
        }));
    }

    /// <param name="Branches">The children of each node above it.</param>
    /// <param name="Images">For each of its nodes, the image of the base point.</param>
    internal sealed record Level(int Branches, int[] Images);
}
