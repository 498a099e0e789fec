using System.Numerics;

namespace SymLex;

/// <summary>A list of generators that depends on the group alone. Stored files hold its hash, so it must never change.</summary>
/// <remarks>Each is the lex-least element, as a list of images, that those before it do not generate.</remarks>
internal static class CanonicalGenerators
{
    public static List<int[]> Of(PermutationGroup group)
    {
        List<BasicOrbit> levels = ChainInOrder(group).Levels;
        List<int[]> generators = [];
        var orbits = new PointOrbits(group.Degree);
        for (int depth = levels.Count - 1; depth >= 0; depth--)
        {
            BasicOrbit level = levels[depth];
            for (int point = level.BasePoint + 1; orbits.Size(level.BasePoint) < level.Count; point++)
            {
                int index = level.IndexOf(point);
                if (index >= 0 && orbits.Minimum(point) != level.BasePoint)
                {
                    int[] generator = LeastOfCoset(level.Transversal(index), levels[(depth + 1)..]);
                    generators.Add(generator);
                    orbits.Add(generator);
                }
            }
        }

        return generators;
    }

    /// <summary>The chain whose every base point is the least that its level's group moves.</summary>
    public static StabilizerChain ChainInOrder(PermutationGroup group)
    {
        var random = new Random(0);
        return ChainInOrder(group.Degree, group.Order, () => group.Chain.RandomElement(random));
    }

    /// <summary>The same, for a group that is known by its order and its random elements.</summary>
    public static StabilizerChain ChainInOrder(int degree, BigInteger order, Func<int[]> drawElement)
    {
        var chain = new StabilizerChain(degree);
        while (chain.Order < order)
        {
            Absorb(chain.Levels, drawElement());
        }

        return chain;
    }

    /// <summary>Sifts an element to the identity, in place, and adds each level and generator that this needs.</summary>
    /// <remarks>Unlike <see cref="StabilizerChain.Absorb"/>, it keeps the levels sorted by their base points.</remarks>
    private static void Absorb(List<BasicOrbit> levels, int[] element)
    {
        CancellationScope.ThrowIfCancellationRequested();
        int depth = 0;
        int moved = ImageArrays.FirstMovedPoint(element);
        while (moved >= 0)
        {
            while (depth < levels.Count && levels[depth].BasePoint < moved)
            {
                depth++;
            }

            if (depth == levels.Count || levels[depth].BasePoint > moved)
            {
                levels.Insert(depth, new BasicOrbit(element.Length, moved));
            }

            BasicOrbit level = levels[depth];
            if (!level.IsClosedUnder(element))
            {
                level.AddGenerator(ImageArrays.Copy(element));
            }

            level.FixBasePoint(element);
            moved = ImageArrays.FirstMovedPoint(element);
        }
    }

    private static int[] LeastOfCoset(int[] element, List<BasicOrbit> stabilizer)
    {
        CancellationScope.ThrowIfCancellationRequested();
        foreach (BasicOrbit level in stabilizer)
        {
            int best = 0;
            for (int index = 1; index < level.Count; index++)
            {
                if (element[level[index]] < element[level[best]])
                {
                    best = index;
                }
            }

            if (best != 0)
            {
                element = ImageArrays.Product(level.Transversal(best), element);
            }
        }

        return element;
    }
}
