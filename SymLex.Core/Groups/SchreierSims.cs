using System.Numerics;

namespace SymLex;

/// <summary>Builds stabiliser chains. Every result is exact: chance affects only the time taken.</summary>
internal static class SchreierSims
{
    /// <summary>The chain of a group of unknown order, proved complete by Schreier's lemma.</summary>
    public static StabilizerChain Build(int degree, List<int[]> generators)
    {
        var chain = new StabilizerChain(degree);
        foreach (int[] generator in generators)
        {
            Extend(chain, 0, generator);
        }

        return chain;
    }

    /// <summary>The chain of a group of known order, which is complete as soon as its orbits account for that order.</summary>
    public static StabilizerChain Build(int degree, List<int[]> generators, BigInteger order)
    {
        var chain = new StabilizerChain(degree);
        Complete(chain, order, new RandomElements(degree, generators).Next);
        return chain;
    }

    /// <summary>A chain of the same group whose base starts at <paramref name="point"/>.</summary>
    public static StabilizerChain Rebase(StabilizerChain chain, int point)
    {
        if (chain.Levels.Count > 0 && chain.Levels[0].BasePoint == point)
        {
            return chain;
        }

        var rebased = new StabilizerChain(chain.Degree);
        rebased.Levels.Add(new BasicOrbit(chain.Degree, point));
        if (chain.Levels.TrueForAll(level => level.Generators.TrueForAll(generator => generator[point] == point)))
        {
            rebased.Levels.AddRange(chain.Levels);
            return rebased;
        }

        var random = new Random(point);
        Complete(rebased, chain.Order, () => chain.RandomElement(random));
        return rebased;
    }

    private static void Complete(StabilizerChain chain, BigInteger order, Func<int[]> nextElement)
    {
        for (BigInteger reached = chain.Order; reached < order;)
        {
            if (chain.Absorb(nextElement(), ImageArrays.FirstMovedPoint))
            {
                reached = chain.Order;
            }
        }
    }

    /// <summary>Adds an element to the group at <paramref name="depth"/>. The chain is complete from there down, before and after.</summary>
    private static void Extend(StabilizerChain chain, int depth, int[] element)
    {
        if (chain.SiftsToIdentity(ImageArrays.Copy(element), depth))
        {
            return;
        }

        if (depth == chain.Levels.Count)
        {
            chain.Levels.Add(new BasicOrbit(chain.Degree, ImageArrays.FirstMovedPoint(element)));
        }

        BasicOrbit level = chain.Levels[depth];
        int oldCount = level.Count;
        level.AddGenerator(element, ImageArrays.Inverse(element));

        // Old points have been checked with old generators. The farthest points come first: their Schreier generators
        // are long words, of which few are needed to generate the stabiliser.
        for (int index = level.Count - 1; index >= 0; index--)
        {
            int[] transversal = level.Transversal(index);
            for (int next = index < oldCount ? level.Generators.Count - 1 : 0; next < level.Generators.Count; next++)
            {
                int[] schreierGenerator = ImageArrays.Product(transversal, level.Generators[next]);
                level.DivideByTransversal(schreierGenerator, level.IndexOf(schreierGenerator[level.BasePoint]));
                Extend(chain, depth + 1, schreierGenerator);
            }
        }
    }
}
