using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Numbers sets of labels, and finds those inside a simplex without trying all its faces. Prefixes get numbers too.</summary>
internal sealed class FaceTrie(int labelCount)
{
    /// <summary>The number of the empty set.</summary>
    public const int Root = 0;

    // The root is no node's child, so its number can mark a missing one, and a fresh table is empty.
    private const int NoChild = Root;

    // For each node, its child for each label. Only nodes with children have such a table.
    private readonly List<int[]?> _children = [null];

    public int Count => _children.Count;

    /// <summary>The number of a face with one larger label added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Extend(int face, int label)
    {
        int[] children = ChildrenOf(face);
        ref int child = ref children[label];
        if (child == NoChild)
        {
            child = _children.Count;
            _children.Add(null);
        }

        return child;
    }

    /// <summary>Appends the numbered non-empty subsets of a simplex.</summary>
    public void FindFaces(ReadOnlySpan<int> simplex, List<int> faces, int prefix = Root)
    {
        if (_children[prefix] is not { } children)
        {
            return;
        }

        for (int position = 0; position < simplex.Length; position++)
        {
            int face = children[simplex[position]];
            if (face != NoChild)
            {
                faces.Add(face);
                FindFaces(simplex[(position + 1)..], faces, face);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] ChildrenOf(int face) => _children[face] ??= new int[labelCount];
}
