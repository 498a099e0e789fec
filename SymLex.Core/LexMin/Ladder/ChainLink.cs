using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>A group, as the orbit of one point, its base point, and the stabiliser of that point.</summary>
/// <remarks>The stabiliser is another link, so a link is also a whole chain. <see cref="ChainStack{TPoint}"/> reuses the links.</remarks>
internal sealed unsafe class ChainLink
{
    /// <summary>The transporter of a point outside the orbit.</summary>
    public const int None = -1;

    private readonly AlignedArray<int> _transporters;

    public ChainLink(int degree)
    {
        Points = new int[degree];
        _transporters = new(degree);
        _transporters.Span.Fill(None);
    }

    /// <summary>The orbit, with the base point first.</summary>
    public int[] Points { get; }

    /// <summary>The size of the orbit.</summary>
    public int Count { get; private set; }

    public int BasePoint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Points[0];
    }

    /// <summary>The orbit without the base point.</summary>
    public Span<int> OtherPoints
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Points.AsSpan(1, Count - 1);
    }

    /// <summary>By point: the row of an element that takes it to the base point.</summary>
    public int* Transporters => _transporters.Start;

    /// <summary>Null if only the identity fixes the base point.</summary>
    public ChainLink? Stabilizer { get; set; }

    /// <summary>The order of the group. Set when the link is sealed.</summary>
    public BigInteger Order { get; set; }

    /// <summary>The row that holds the least point of each point's orbit. Set when the link is sealed.</summary>
    public int OrbitMinima { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int point, int transporter)
    {
        Debug.Assert((uint)point < Points.Length && Transporters[point] == None);
        Transporters[point] = transporter;
        Points[Count] = point;
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        for (; Count > 0; Count--)
        {
            Transporters[Points[Count - 1]] = None;
        }
    }
}
