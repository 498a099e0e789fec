using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Arithmetic on permutations held as bare arrays of images. Products read from left to right.</summary>
internal static class ImageArrays
{
    public static int[] Identity(int degree)
    {
        int[] images = new int[degree];
        for (int point = 0; point < images.Length; point++)
        {
            images[point] = point;
        }

        return images;
    }

    public static int[] Copy(int[] images) => (int[])images.Clone();

    public static int[] Product(int[] first, int[] second)
    {
        int[] product = GC.AllocateUninitializedArray<int>(first.Length);
        Multiply(first, second, product);
        return product;
    }

    /// <summary>Writes the product to <paramref name="destination"/>, which may be <paramref name="first"/>.</summary>
    /// <remarks>Nearly all the time of a group's set-up is spent here, so this skips the JIT's unoptimised tier.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(int[] first, int[] second, int[] destination)
    {
        for (int point = 0; point < first.Length; point++)
        {
            destination[point] = second[first[point]];
        }
    }

    public static int[] Inverse(int[] images)
    {
        int[] inverse = new int[images.Length];
        for (int point = 0; point < images.Length; point++)
        {
            inverse[images[point]] = point;
        }

        return inverse;
    }

    /// <summary>The same permutation on renamed points.</summary>
    /// <param name="images">The permutation.</param>
    /// <param name="newLabels">Takes each point to its new name.</param>
    public static int[] Relabel(int[] images, int[] newLabels)
    {
        int[] relabeled = new int[images.Length];
        for (int point = 0; point < images.Length; point++)
        {
            relabeled[newLabels[point]] = newLabels[images[point]];
        }

        return relabeled;
    }

    /// <summary>All cycles, those of fixed points too. Each starts at its least point, and they are sorted by that point.</summary>
    public static List<int[]> Cycles(int[] images)
    {
        List<int[]> cycles = [];
        List<int> cycle = [];
        bool[] isSeen = new bool[images.Length];
        for (int start = 0; start < images.Length; start++)
        {
            for (int point = start; !isSeen[point]; point = images[point])
            {
                isSeen[point] = true;
                cycle.Add(point);
            }

            if (cycle.Count > 0)
            {
                cycles.Add([.. cycle]);
                cycle.Clear();
            }
        }

        return cycles;
    }

    /// <summary>The least point that is not fixed, or -1.</summary>
    public static int FirstMovedPoint(int[] images)
    {
        for (int point = 0; point < images.Length; point++)
        {
            if (images[point] != point)
            {
                return point;
            }
        }

        return -1;
    }

    /// <summary>The least point whose image is out of range or taken already, or -1 for a permutation.</summary>
    public static int FindDefect(ReadOnlySpan<int> images)
    {
        bool[] taken = new bool[images.Length];
        for (int point = 0; point < images.Length; point++)
        {
            int image = images[point];
            if ((uint)image >= (uint)taken.Length || taken[image])
            {
                return point;
            }

            taken[image] = true;
        }

        return -1;
    }

    /// <summary>Acts as <paramref name="left"/> on the first points, and as <paramref name="right"/> on those after them.</summary>
    public static int[] DisjointUnion(int[] left, int[] right)
    {
        int[] union = new int[left.Length + right.Length];
        Array.Copy(left, union, left.Length);
        for (int point = 0; point < right.Length; point++)
        {
            union[left.Length + point] = left.Length + right[point];
        }

        return union;
    }
}
