using System.Numerics;

namespace SymLex;

/// <summary>Builds stabiliser chains. Every result is exact: chance affects only the time taken.</summary>
internal static class SchreierSims
{
    private const int SketchGeneratorCount = 3;

    // On fewer points any chain is proved quickly. On more, a group that reaches the bound has a chain too large to hold.
    private const int LeastDegreeForBound = 32, MostDegreeForBound = 10_000;

    /// <summary>The chain of a group of unknown order, proved complete by Schreier's lemma, or by reaching a bound on the order.</summary>
    public static StabilizerChain Build(int degree, List<int[]> generators)
    {
        var chain = Sketch(degree, generators);
        if (degree is >= LeastDegreeForBound and <= MostDegreeForBound)
        {
            AbsorbUntilIdle(chain, new RandomElements(degree, generators));
            if (OrderBound.IsReached(degree, generators, chain.Order))
            {
                return chain;
            }

            // The proof needs each level's group to hold the next, which absorbing does not keep.
            chain = Sketch(degree, chain.StrongGenerators());
        }

        for (int depth = chain.Levels.Count - 1; depth >= 0; depth--)
        {
            PassSchreierGeneratorsDown(chain, depth, checkedPoints: 0);
        }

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

    /// <summary>Absorbs random elements until the chain has long stopped growing. It is then nearly always complete.</summary>
    private static void AbsorbUntilIdle(StabilizerChain chain, RandomElements elements)
    {
        const int Patience = 30;
        int idle = 0;
        while (idle < Patience)
        {
            idle = chain.Absorb(elements.Next(), ImageArrays.FirstMovedPoint) ? 0 : idle + 1;
        }
    }

    /// <summary>Guesses all levels. The proof costs in proportion to the generators, and a few random ones nearly always suffice.</summary>
    private static StabilizerChain Sketch(int degree, List<int[]> generators)
    {
        var chain = new StabilizerChain(degree);
        generators = generators.Count <= SketchGeneratorCount ? generators : Sample(degree, generators);
        while (generators.FindAll(generator => ImageArrays.FirstMovedPoint(generator) >= 0) is [int[] first, ..] moving)
        {
            var level = new BasicOrbit(chain.Degree, ImageArrays.FirstMovedPoint(first));
            chain.Levels.Add(level);
            moving.ForEach(generator => level.AddGenerator(generator, ImageArrays.Inverse(generator)));
            generators = Sample(chain.Degree, moving);
            generators.ForEach(level.FixBasePoint);
        }

        return chain;
    }

    private static List<int[]> Sample(int degree, List<int[]> generators)
    {
        var random = new RandomElements(degree, generators);
        List<int[]> sample = [];
        while (sample.Count < SketchGeneratorCount)
        {
            sample.Add(ImageArrays.Copy(random.Step()));
        }

        return sample;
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

        int oldCount = chain.Levels[depth].Count;
        chain.Levels[depth].AddGenerator(element, ImageArrays.Inverse(element));
        PassSchreierGeneratorsDown(chain, depth, oldCount);
    }

    /// <summary>Makes the next level the whole stabiliser. The first few points have been checked with all generators but the last.</summary>
    private static void PassSchreierGeneratorsDown(StabilizerChain chain, int depth, int checkedPoints)
    {
        BasicOrbit level = chain.Levels[depth];
        for (int index = 0; index < level.Count; index++)
        {
            int[] transversal = level.Transversal(index);
            for (int next = index < checkedPoints ? level.Generators.Count - 1 : 0; next < level.Generators.Count; next++)
            {
                int[] schreierGenerator = ImageArrays.Product(transversal, level.Generators[next]);
                level.FixBasePoint(schreierGenerator);
                Extend(chain, depth + 1, schreierGenerator);
            }
        }
    }
}
