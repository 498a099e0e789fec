using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A flat, as a pruner of a <see cref="FlatDownset"/> sees it. The subset that comes with it is its greedy basis.</summary>
/// <remarks>The first question about its points costs a pivot, which is otherwise put off until the flat is known to be lex-min.</remarks>
public struct FlatNode : INodeData
{
    internal FlatNode(Tableau tableau, ParallelClasses classes)
    {
        Tableau = tableau;
        Classes = classes;
        Leaders = Bits.Create(tableau.Count + 1);
        NextInClass = new int[tableau.Count];
    }

    /// <summary>The rank of the flat.</summary>
    public readonly int Rank => Parent is null ? 0 : Parent.Depth + 1;

    internal Tableau Tableau { get; }

    internal ParallelClasses Classes { get; }

    /// <summary>Null at the root.</summary>
    internal Tableau? Parent { get; set; }

    internal int LastPoint { get; set; }

    /// <summary>Each flat one rank up adds a class of points with parallel residues. These are the least of each class.</summary>
    internal ulong[] Leaders { get; }

    /// <summary>For each point outside the flat, the next of its class, or the number of points.</summary>
    internal int[] NextInClass { get; }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from) => Bits.Next(Leaders, from);

    /// <summary>Whether a point lies in the flat.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such point.</exception>
    public readonly bool Spans(int point)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)point, (uint)Tableau.Count, nameof(point));
        if (Parent is not null)
        {
            Tableau.ChooseOnce(Parent, LastPoint);
        }

        return Tableau.Spans(point);
    }
}
