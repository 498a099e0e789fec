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
                if (level.IndexOf(point) is >= 0 and var index && orbits.Minimum(point) != level.BasePoint)
                {
                    generators.Add(LeastOfCoset(level.Transversal(index), levels[(depth + 1)..]));
                    orbits.Add(generators[^1]);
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

    private static void Absorb(List<BasicOrbit> levels, int[] element)
    {
        CancellationScope.ThrowIfCancellationRequested();
        for (int depth = 0; ImageArrays.FirstMovedPoint(element) is >= 0 and var moved; depth++)
        {
            while (depth < levels.Count && levels[depth].BasePoint < moved)
            {
                depth++;
            }

            if (depth == levels.Count || levels[depth].BasePoint > moved)
            {
                levels.Insert(depth, new BasicOrbit(element.Length, moved));
            }

            if (!levels[depth].IsClosedUnder(element))
            {
                int[] generator = ImageArrays.Copy(element);
                levels[depth].AddGenerator(generator, ImageArrays.Inverse(generator));
            }

            levels[depth].FixBasePoint(element);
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
                best = element[level[index]] < element[level[best]] ? index : best;
            }

            element = best == 0 ? element : ImageArrays.Product(level.Transversal(best), element);
        }

        return element;
    }
}
