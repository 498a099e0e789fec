using System.Numerics;

namespace SymLex;

/// <summary>
/// A base with the orbit of each base point under the stabiliser of the earlier ones. Every element of the group is
/// one product of transversal elements, the last level's first. Once built, a chain is only read.
/// </summary>
internal sealed class StabilizerChain(int degree)
{
    public int Degree { get; } = degree;

    public List<BasicOrbit> Levels { get; } = [];

    public BigInteger Order
    {
        get
        {
            BigInteger order = BigInteger.One;
            foreach (BasicOrbit level in Levels)
            {
                order *= level.Count;
            }

            return order;
        }
    }

    public int[] Base()
    {
        int[] points = new int[Levels.Count];
        for (int depth = 0; depth < points.Length; depth++)
        {
            points[depth] = Levels[depth].BasePoint;
        }

        return points;
    }

    /// <summary>The generators of all levels, each once.</summary>
    public List<int[]> StrongGenerators()
    {
        HashSet<int[]> seen = [];
        List<int[]> generators = [];
        foreach (BasicOrbit level in Levels)
        {
            generators.AddRange(level.Generators.FindAll(seen.Add));
        }

        return generators;
    }

    /// <summary>The chain of the stabiliser of the first base point, which shares this chain's levels.</summary>
    public StabilizerChain WithoutFirstLevel()
    {
        var rest = new StabilizerChain(Degree);
        rest.Levels.AddRange(Levels.GetRange(1, Levels.Count - 1));
        return rest;
    }

    /// <summary>Whether an element lies in the stabiliser of the base points above <paramref name="depth"/>. Overwrites it.</summary>
    public bool SiftsToIdentity(int[] element, int depth = 0) =>
        Sift(element, depth) == Levels.Count && ImageArrays.FirstMovedPoint(element) < 0;

    /// <summary>Whether some element takes the first few base points to these images.</summary>
    /// <remarks>It sifts the images alone, so that its cost does not grow with the degree.</remarks>
    public bool HasElementWithBaseImages(ReadOnlySpan<int> images)
    {
        int[] points = images.ToArray();
        for (int depth = 0; depth < points.Length; depth++)
        {
            BasicOrbit level = Levels[depth];
            int index = level.IndexOf(points[depth]);
            if (index < 0)
            {
                return false;
            }

            level.DivideByTransversal(points, index);
        }

        return true;
    }

    /// <summary>
    /// Sifts an element, in place, and makes a strong generator of what is left.
    /// Returns false if the chain is unchanged; the element then holds the residue.
    /// </summary>
    /// <param name="element">An element of the group.</param>
    /// <param name="chooseBasePoint">A point that a residue moves, or -1 to let the residue pass as the identity.</param>
    public bool Absorb(int[] element, Func<int[], int> chooseBasePoint)
    {
        int depth = Sift(element);
        if (depth == Levels.Count)
        {
            int basePoint = chooseBasePoint(element);
            if (basePoint < 0)
            {
                return false;
            }

            Levels.Add(new BasicOrbit(Degree, basePoint));
        }

        int[] generator = ImageArrays.Copy(element);
        int[] inverse = ImageArrays.Inverse(generator);
        for (; depth >= 0; depth--)
        {
            if (!Levels[depth].IsClosedUnder(generator))
            {
                Levels[depth].AddGenerator(generator, inverse);
            }
        }

        return true;
    }

    /// <summary>A uniformly distributed element.</summary>
    public int[] RandomElement(Random random)
    {
        int[] element = ImageArrays.Identity(Degree);
        foreach (BasicOrbit level in Levels)
        {
            level.DivideByTransversal(element, random.Next(level.Count));
        }

        return element;
    }

    /// <summary>A different element for each number below the order.</summary>
    public int[] ElementAt(BigInteger number)
    {
        int[] element = ImageArrays.Identity(Degree);
        foreach (BasicOrbit level in Levels)
        {
            number = BigInteger.DivRem(number, level.Count, out BigInteger index);
            level.DivideByTransversal(element, (int)index);
        }

        return element;
    }

    /// <summary>Lists the stabiliser of the base points above <paramref name="depth"/>, the identity first.</summary>
    /// <remarks>The arrays must not be written.</remarks>
    public IEnumerable<int[]> Elements(int depth = 0)
    {
        if (depth == Levels.Count)
        {
            yield return ImageArrays.Identity(Degree);
            yield break;
        }

        // Walking the tree makes each element from its parent's with one product, and needs no stored transversal.
        BasicOrbit level = Levels[depth];
        int[] childCounts = new int[level.Count];
        for (int index = 1; index < level.Count; index++)
        {
            childCounts[level.ParentOf(index)]++;
        }

        // An element is kept only while it has children still to make.
        int[] childrenLeft = new int[level.Count];
        int[]?[] elements = new int[level.Count][];
        foreach (int[] stabilizing in Elements(depth + 1))
        {
            childCounts.CopyTo(childrenLeft, 0);
            elements[0] = stabilizing;
            yield return stabilizing;
            for (int index = 1; index < level.Count; index++)
            {
                int parent = level.ParentOf(index);
                int[] element = ImageArrays.Product(elements[parent]!, level.LabelAt(index));
                elements[index] = childCounts[index] > 0 ? element : null;
                childrenLeft[parent]--;
                if (childrenLeft[parent] == 0)
                {
                    elements[parent] = null;
                }

                yield return element;
            }
        }
    }

    /// <summary>Divides by transversal elements, in place, and returns the depth at which none fitted, or the number of levels.</summary>
    public int Sift(int[] element, int depth = 0)
    {
        CancellationScope.ThrowIfCancellationRequested();
        for (; depth < Levels.Count; depth++)
        {
            BasicOrbit level = Levels[depth];
            int index = level.IndexOf(element[level.BasePoint]);
            if (index < 0)
            {
                break;
            }

            level.DivideByTransversal(element, index);
        }

        return depth;
    }
}
