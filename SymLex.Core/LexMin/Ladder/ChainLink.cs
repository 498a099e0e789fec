using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>A group, as the orbit of one point and the stabiliser of that point. <see cref="ChainStack{TPoint}"/> reuses it.</summary>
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

    public int Count { get; private set; }

    /// <summary>By point: the row of an element that takes it to the base point.</summary>
    public int* Transporters => _transporters.Start;

    /// <summary>Null if only the identity fixes the base point.</summary>
    public ChainLink? Stabilizer { get; set; }

    public BigInteger Order { get; set; }

    /// <summary>The row that holds the least point of each point's orbit.</summary>
    public int OrbitMinima { get; set; }

    public void Add(int point, int transporter)
    {
        Debug.Assert((uint)point < Points.Length && Transporters[point] == None);
        Transporters[Points[Count++] = point] = transporter;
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
