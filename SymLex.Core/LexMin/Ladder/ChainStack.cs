using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One worker's stabiliser chains, which come and go with its path. Null stands for the trivial group.</summary>
/// <remarks>
/// Millions are built in a run, so nothing is allocated. A chain grows by absorbing elements of its group, mostly random ones.
/// Every order is known in advance, and the chain is complete once the product of its orbit sizes is that order, so chance
/// affects only the time taken. Then it is sealed: each link learns its order and its orbit minima.
/// </remarks>
internal sealed unsafe class ChainStack<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    private const int Identity = PermutationStack<TPoint>.Identity;

    // The first links are in use, and the others wait to be used again.
    private readonly List<ChainLink> _links = [];

    // The row of the element that is being absorbed.
    private readonly int _scratch;
    private int _linkCount;
    private SplitMix _random;

    public ChainStack(int degree, long budget)
    {
        Rows = new(degree, budget);
        _scratch = Rows.Push();
    }

    public PermutationStack<TPoint> Rows { get; }

    /// <summary>Setting an earlier value frees all that was made since.</summary>
    public (int Links, int Rows) Height
    {
        get => (_linkCount, Rows.Top);
        set => (_linkCount, Rows.Top) = value;
    }

    /// <summary>The chain of a group. It is unfinished if the rows are over budget.</summary>
    public ChainLink? Import(PermutationGroup group)
    {
        if (group.Generators.IsEmpty)
        {
            return null;
        }

        var elements = new RandomElements(group.Degree, group.GeneratorArrays);
        int first = _linkCount;
        var top = Start(ImageArrays.FirstMovedPoint(group.GeneratorArrays[0]), stabilizer: null);
        bool isDone = false;
        while (!isDone)
        {
            WriteElement(elements.Next());
            bool hasGrown = Absorb(top);
            isDone = hasGrown && (Rows.IsOverBudget || OrderFrom(first) == group.Order);
        }

        SealFrom(first);
        return top;
    }

    /// <summary>A link with nothing in its orbit but the base point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChainLink Start(int basePoint, ChainLink? stabilizer)
    {
        if (_linkCount == _links.Count)
        {
            _links.Add(new ChainLink(Rows.Degree));
        }

        var link = _links[_linkCount];
        _linkCount++;
        link.Clear();
        link.Add(basePoint, Identity);
        link.Stabilizer = stabilizer;
        return link;
    }

    /// <summary>A chain of the same group that starts at a point.</summary>
    /// <remarks>Its first link is not sealed, and it is unfinished if the rows are over budget.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChainLink Rebase(ChainLink group, int point)
    {
        int first = _linkCount;
        var top = Start(point, stabilizer: null);
        var untried = group;
        bool isDone = false;
        while (!isDone)
        {
            // One transporter from each old link goes first. If the group is small, these often generate it,
            // while a random element may be the identity half of the time.
            if (untried is not null)
            {
                int lastPoint = untried.Points[untried.Count - 1];
                Rows.Copy(Rows[untried.Transporters[lastPoint]], Rows[_scratch]);
                untried = untried.Stabilizer;
            }
            else
            {
                WriteRandomElement(group);
            }

            bool hasGrown = Absorb(top);
            isDone = hasGrown && (Rows.IsOverBudget || OrderFrom(first) == group.Order);
        }

        SealFrom(first + 1);
        return top;
    }

    /// <summary>Finds the order and the orbits of a link whose orbit is complete and whose stabiliser is sealed.</summary>
    /// <remarks>
    /// Every element is a transporter followed by an element of the stabiliser, so one pass over the transporters finds each
    /// point's least image.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Seal(ChainLink link)
    {
        link.Order = link.Stabilizer is null ? link.Count : link.Count * link.Stabilizer.Order;
        link.OrbitMinima = Rows.Push();
        TPoint* stabilizerMinima = Rows[link.Stabilizer?.OrbitMinima ?? Identity];
        TPoint* minima = Rows[link.OrbitMinima];
        TPoint* cosetMinima = Rows[_scratch];
        Rows.Copy(stabilizerMinima, minima);
        foreach (int point in link.OtherPoints)
        {
            Rows.Multiply(Rows[link.Transporters[point]], stabilizerMinima, cosetMinima);
            Rows.Lower(minima, cosetMinima);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SealFrom(int first)
    {
        for (int index = _linkCount - 1; index >= first; index--)
        {
            Seal(_links[index]);
        }
    }

    /// <summary>The product of the orbit sizes of the links from this one up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BigInteger OrderFrom(int first)
    {
        // A long serves for as long as another factor cannot overflow it.
        long small = 1;
        int index = first;
        for (; index < _linkCount && small <= int.MaxValue; index++)
        {
            small *= _links[index].Count;
        }

        BigInteger order = small;
        for (; index < _linkCount; index++)
        {
            order *= _links[index].Count;
        }

        return order;
    }

    private void WriteElement(int[] images)
    {
        var element = Rows[_scratch];
        Rows.Copy(Rows[Identity], element);
        for (int point = 0; point < images.Length; point++)
        {
            element[point] = TPoint.CreateTruncating(images[point]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRandomElement(ChainLink group)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var element = Rows[_scratch];
        Rows.Copy(Rows[Identity], element);
        for (var link = group; link is not null; link = link.Stabilizer)
        {
            int index = _random.Next(link.Count);
            Rows.Multiply(element, Rows[link.Transporters[link.Points[index]]], element);
        }
    }

    /// <summary>Sifts the scratch row, and says whether what was left of it made the chain grow.</summary>
    /// <remarks>
    /// <see cref="StabilizerChain"/> sifts too, but it works on arrays of <see cref="int"/>, and allocates whenever a chain grows.
    /// A ladder builds millions of chains, so this loop stays apart: it works on rows that are used again, and on few points a
    /// product of two rows is a few vector instructions.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Absorb(ChainLink link)
    {
        var element = Rows[_scratch];
        while (true)
        {
            int transporter = link.Transporters[Rows.Image(_scratch, link.BasePoint)];
            if (transporter == ChainLink.None)
            {
                ExtendOrbit(link);
                return true;
            }

            if (transporter != Identity)
            {
                Rows.Multiply(element, Rows[transporter], element);
            }

            // The element now fixes the base point. At the end of the chain it needs a new link, unless it is the identity.
            if (link.Stabilizer is null)
            {
                int moved = Rows.FirstMovedPoint(element);
                if (moved < 0)
                {
                    return false;
                }

                link.Stabilizer = Start(moved, stabilizer: null);
            }

            link = link.Stabilizer;
        }
    }

    /// <summary>Closes an orbit under the scratch row, which takes the base point out of it.</summary>
    /// <remarks>No other element is applied to the new points. The elements that are absorbed later make up for that.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExtendOrbit(ChainLink link)
    {
        int inverse = Rows.Push();
        Rows.Invert(Rows[_scratch], Rows[inverse]);
        link.Add(Rows.Image(_scratch, link.BasePoint), inverse);
        for (int index = 1; index < link.Count && !Rows.IsOverBudget; index++)
        {
            int point = link.Points[index];
            int image = Rows.Image(_scratch, point);
            if (link.Transporters[image] == ChainLink.None)
            {
                int transporter = Rows.Push();
                Rows.Multiply(Rows[inverse], Rows[link.Transporters[point]], Rows[transporter]);
                link.Add(image, transporter);
            }
        }
    }
}
