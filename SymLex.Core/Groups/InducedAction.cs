using System.Numerics;

namespace SymLex;

/// <summary>Finds the order of a homomorphism's image from the known order of its source.</summary>
/// <remarks>
/// Each generator acts on both domains at once, the image's points first. One chain has its base in the image's domain;
/// what sifts through it lies in the kernel and goes into a second. Each chain's order is a lower bound, so both are
/// exact when their product is the order of the source.
/// </remarks>
internal sealed class InducedAction
{
    // Without a homomorphism the pairs generate at least twice the source's order, so that each random element exposes
    // it with a chance of at least a half. A fault that moves only a few points reaches that bound at any degree.
    private const int Confirmations = 48;

    private readonly int _degree;
    private readonly StabilizerChain _image;
    private readonly StabilizerChain _kernel;
    private readonly RandomElements _elements;
    private readonly PointOrbits _orbits;

    private InducedAction(int degree, int sourceDegree, List<int[]> pairs)
    {
        _degree = degree;
        _image = new StabilizerChain(degree + sourceDegree);
        _kernel = new StabilizerChain(sourceDegree);
        _elements = new RandomElements(degree + sourceDegree, pairs);
        _orbits = new PointOrbits(degree + sourceDegree, pairs);
    }

    /// <summary>The chain of the image, or null if the images of the generators prove to define no homomorphism.</summary>
    public static StabilizerChain? ChainOfImage(PermutationGroup source, int degree, List<int[]> images)
    {
        List<int[]> pairs = [];
        for (int index = 0; index < images.Count; index++)
        {
            pairs.Add(ImageArrays.DisjointUnion(images[index], source.Generators[index].ImageArray));
        }

        var action = new InducedAction(degree, source.Degree, pairs);

        return action.TryReach(source.Order) ? action.RestrictToImage() : null;
    }

    /// <summary>Grows both chains until they account for the order. False if they grow past it, which no homomorphism allows.</summary>
    private bool TryReach(BigInteger order)
    {
        BigInteger reached = BigInteger.One;
        int confirmed = 0;
        while (reached <= order && confirmed < Confirmations)
        {
            bool hasGrown = Absorb(_elements.Next());
            if (hasGrown)
            {
                reached = _image.Order * _kernel.Order;
            }
            else if (reached == order && _elements.IsRandom)
            {
                confirmed++;
            }
        }

        return confirmed == Confirmations;
    }

    private bool Absorb(int[] pair)
    {
        if (_image.Absorb(pair, ChooseBasePoint))
        {
            return true;
        }

        int[] kernelElement = new int[_kernel.Degree];
        for (int point = 0; point < kernelElement.Length; point++)
        {
            kernelElement[point] = pair[_degree + point] - _degree;
        }

        return _kernel.Absorb(kernelElement, ImageArrays.FirstMovedPoint);
    }

    // Small orbits have shallow trees, and each edge of a tree costs a product of full degree.
    private int ChooseBasePoint(int[] residue)
    {
        int best = -1;
        int bestSize = int.MaxValue;
        for (int point = 0; point < _degree; point++)
        {
            if (residue[point] != point && _orbits.Size(point) < bestSize)
            {
                best = point;
                bestSize = _orbits.Size(point);
            }
        }

        return best;
    }

    private StabilizerChain RestrictToImage()
    {
        var chain = new StabilizerChain(_degree);
        foreach (BasicOrbit level in _image.Levels)
        {
            var restricted = new BasicOrbit(_degree, level.BasePoint);
            foreach (int[] pair in level.Generators)
            {
                restricted.AddGenerator(pair[.._degree]);
            }

            chain.Levels.Add(restricted);
        }

        return chain;
    }
}
