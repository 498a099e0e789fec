using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One worker's stabiliser chains, which come and go with its path. Null stands for the trivial group.</summary>
/// <remarks>
/// Millions are built in a run, so nothing is allocated. Every order is known in advance, and a chain of elements of a
/// group is complete once its orbits account for that order: chance affects only the time taken.
/// </remarks>
internal sealed unsafe class ChainStack<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    private const int Identity = PermutationStack<TPoint>.Identity;

    private readonly List<ChainLink> _links = [];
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
        do
        {
            Rows.Copy(Rows[Identity], Rows[_scratch]);
            foreach (var (point, image) in elements.Next().Index())
            {
                Rows[_scratch][point] = TPoint.CreateTruncating(image);
            }
        }
        while (!Absorb(top) || !(Rows.IsOverBudget || OrderFrom(first) == group.Order));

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

        var link = _links[_linkCount++];
        link.Clear();
        link.Add(basePoint, Identity);
        link.Stabilizer = stabilizer;
        return link;
    }

    /// <summary>A chain of the same group that starts at a point. Its first link is not sealed, and it is unfinished if the rows are over budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChainLink Rebase(ChainLink group, int point)
    {
        int first = _linkCount;
        var top = Start(point, stabilizer: null);
        var known = group;
        do
        {
            // The elements at hand often generate a small group, where random ones would be the identity half of the time.
            if (known is null)
            {
                WriteRandomElement(group);
                continue;
            }

            Rows.Copy(Rows[known.Transporters[known.Points[known.Count - 1]]], Rows[_scratch]);
            known = known.Stabilizer;
        }
        while (!Absorb(top) || !(Rows.IsOverBudget || OrderFrom(first) == group.Order));

        SealFrom(first + 1);
        return top;
    }

    /// <summary>Finds the order and the orbits of a link whose orbit is complete and whose stabiliser is sealed.</summary>
    /// <remarks>Every element is a transporter followed by an element of the stabiliser, so one pass finds each point's least image.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Seal(ChainLink link)
    {
        link.Order = link.Stabilizer is null ? link.Count : link.Count * link.Stabilizer.Order;
        link.OrbitMinima = Rows.Push();
        TPoint* below = Rows[link.Stabilizer?.OrbitMinima ?? Identity], minima = Rows[link.OrbitMinima], scratch = Rows[_scratch];
        Rows.Copy(below, minima);
        foreach (int point in link.Points.AsSpan(1, link.Count - 1))
        {
            Rows.Multiply(Rows[link.Transporters[point]], below, scratch);
            Rows.Lower(minima, scratch);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BigInteger OrderFrom(int first)
    {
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRandomElement(ChainLink group)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var element = Rows[_scratch];
        Rows.Copy(Rows[Identity], element);
        for (var link = group; link is not null; link = link.Stabilizer)
        {
            Rows.Multiply(element, Rows[link.Transporters[link.Points[_random.Next(link.Count)]]], element);
        }
    }

    /// <summary>Sifts the scratch row, and says whether what was left of it made the chain grow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Absorb(ChainLink link)
    {
        var element = Rows[_scratch];
        while (link.Transporters[Rows.Image(_scratch, link.Points[0])] is not ChainLink.None and int transporter)
        {
            if (transporter != Identity)
            {
                Rows.Multiply(element, Rows[transporter], element);
            }

            if (link.Stabilizer is null && Rows.FirstMovedPoint(element) is >= 0 and int moved)
            {
                link.Stabilizer = Start(moved, stabilizer: null);
            }

            if (link.Stabilizer is not { } next)
            {
                return false;
            }

            link = next;
        }

        CloseOrbit(link);
        return true;
    }

    // Under the scratch row alone: the elements that follow make up for the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseOrbit(ChainLink link)
    {
        int inverse = Rows.Push();
        Rows.Invert(Rows[_scratch], Rows[inverse]);
        link.Add(Rows.Image(_scratch, link.Points[0]), inverse);
        for (int index = 1; index < link.Count && !Rows.IsOverBudget; index++)
        {
            if (Rows.Image(_scratch, link.Points[index]) is int image && link.Transporters[image] == ChainLink.None)
            {
                int transporter = Rows.Push();
                Rows.Multiply(Rows[inverse], Rows[link.Transporters[link.Points[index]]], Rows[transporter]);
                link.Add(image, transporter);
            }
        }
    }
}
