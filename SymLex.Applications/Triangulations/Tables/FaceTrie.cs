using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Numbers sets of labels, and finds those inside a simplex without trying all its faces. Prefixes get numbers too.</summary>
internal sealed class FaceTrie(int labelCount)
{
    /// <summary>The number of the empty set.</summary>
    public const int Root = 0;

    // Only nodes with children have a table; 0 in it means no child.
    private readonly List<int[]?> _children = [null];

    public int Count => _children.Count;

    /// <summary>The number of a face with one larger label added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Extend(int face, int label)
    {
        ref int child = ref (_children[face] ??= new int[labelCount])[label];
        if (child == 0)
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
            if (children[simplex[position]] is > 0 and var face)
            {
                faces.Add(face);
                FindFaces(simplex[(position + 1)..], faces, face);
            }
        }
    }
}
