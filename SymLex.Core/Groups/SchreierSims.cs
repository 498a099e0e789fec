using System.Numerics;

namespace SymLex;

/// <summary>Builds stabiliser chains. Every result is exact: chance affects only the time taken.</summary>
internal static class SchreierSims
{
    // The random generators that a sketch has at each level.
    private const int SketchGeneratorCount = 3;

    // On fewer points any chain is proved quickly.
    private const int LeastDegreeForBound = 32;

    // On more points, a group that reaches the bound has a chain too large to hold.
    private const int MostDegreeForBound = 10_000;

    // A chain is taken to have stopped growing after this many elements in a row that add nothing.
    private const int Patience = 30;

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
        bool isFixed = chain.Levels.TrueForAll(level => level.Generators.TrueForAll(generator => generator[point] == point));
        if (isFixed)
        {
            rebased.Levels.AddRange(chain.Levels);
            return rebased;
        }

        var random = new Random(point);
        Complete(rebased, chain.Order, () => chain.RandomElement(random));
        return rebased;
    }

    /// <summary>One level of the group for each of some points, in their order. They need not make a whole base.</summary>
    public static StabilizerChain AlongBase(StabilizerChain chain, int[] basePoints)
    {
        var along = new StabilizerChain(chain.Degree);
        StabilizerChain stabilizer = chain;
        foreach (int point in basePoints)
        {
            StabilizerChain rebased = Rebase(stabilizer, point);
            along.Levels.Add(rebased.Levels[0]);
            stabilizer = rebased.WithoutFirstLevel();
        }

        return along;
    }

    private static void Complete(StabilizerChain chain, BigInteger order, Func<int[]> nextElement)
    {
        BigInteger reached = chain.Order;
        while (reached < order)
        {
            bool hasGrown = chain.Absorb(nextElement(), ImageArrays.FirstMovedPoint);
            if (hasGrown)
            {
                reached = chain.Order;
            }
        }
    }

    /// <summary>Absorbs random elements until the chain has long stopped growing. It is then nearly always complete.</summary>
    private static void AbsorbUntilIdle(StabilizerChain chain, RandomElements elements)
    {
        int idle = 0;
        while (idle < Patience)
        {
            bool hasGrown = chain.Absorb(elements.Next(), ImageArrays.FirstMovedPoint);
            idle = hasGrown ? 0 : idle + 1;
        }
    }

    /// <summary>Guesses all levels. The proof costs in proportion to the generators, and a few random ones nearly always suffice.</summary>
    private static StabilizerChain Sketch(int degree, List<int[]> generators)
    {
        var chain = new StabilizerChain(degree);
        List<int[]> moving = WithoutIdentities(generators.Count <= SketchGeneratorCount ? generators : Sample(degree, generators));
        while (moving.Count > 0)
        {
            var level = new BasicOrbit(degree, ImageArrays.FirstMovedPoint(moving[0]));
            chain.Levels.Add(level);
            moving.ForEach(level.AddGenerator);

            List<int[]> stabilizing = Sample(degree, moving);
            stabilizing.ForEach(level.FixBasePoint);
            moving = WithoutIdentities(stabilizing);
        }

        return chain;
    }

    private static List<int[]> WithoutIdentities(List<int[]> elements) =>
        elements.FindAll(static element => ImageArrays.FirstMovedPoint(element) >= 0);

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

    /// <summary>Adds an element to the group at <paramref name="depth"/>.</summary>
    /// <remarks>The chain is complete from there down, before and after.</remarks>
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
        chain.Levels[depth].AddGenerator(element);
        PassSchreierGeneratorsDown(chain, depth, oldCount);
    }

    /// <summary>Makes the next level the whole stabiliser of this level's base point.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="depth">The depth of this level.</param>
    /// <param name="checkedPoints">How many points of the orbit have been checked with all generators except the last.</param>
    private static void PassSchreierGeneratorsDown(StabilizerChain chain, int depth, int checkedPoints)
    {
        BasicOrbit level = chain.Levels[depth];
        for (int index = 0; index < level.Count; index++)
        {
            int[] transversal = level.Transversal(index);
            int firstUnchecked = index < checkedPoints ? level.Generators.Count - 1 : 0;
            for (int next = firstUnchecked; next < level.Generators.Count; next++)
            {
                int[] schreierGenerator = ImageArrays.Product(transversal, level.Generators[next]);
                level.FixBasePoint(schreierGenerator);
                Extend(chain, depth + 1, schreierGenerator);
            }
        }
    }
}
