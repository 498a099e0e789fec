using System.Collections.Immutable;
using System.Numerics;

namespace SymLex.Applications;

/// <summary>The part of a frame that its children can refer to. It also holds, made on first use, what only some searches need.</summary>
internal sealed class Trail(SimplexTable table)
{
    /// <summary>Null at the root.</summary>
    public Trail? Parent { get; private set; }

    /// <summary>The last element; -1 at the root.</summary>
    public int Element { get; set; } = -1;

    public List<ImmutableArray<int>> Simplices => field ??= [];

    public List<OpenFacet> OpenFacets => field ??= [];

    public SimplexTable Table => table;

    /// <summary>The scratch space that all frames of one worker share. Each frame takes it from its parent.</summary>
    public Workspace Workspace { get => field ??= new(table); private set; }

    /// <exception cref="ArgumentException">The frames are of different downsets, whose sets the kernels would overrun.</exception>
    public void Attach(Trail parent, SimplexTable downsetTable)
    {
        if (parent.Table != table || downsetTable != table)
        {
            throw new ArgumentException("A frame belongs to another downset.");
        }

        Parent = parent;
        Workspace = parent.Workspace;
    }
}

/// <summary>One worker's scratch space.</summary>
internal sealed class Workspace(SimplexTable table)
{
    public WholeConditions Conditions => field ??= new(table.Query, table.Tables, table.Options, table.Explorations);

    public CoverSupport CoverSupport => field ??= new(table.Compatible);

    public CriticalCliques CriticalCliques => field ??= PointsFitInOneWord
        ? new CriticalCliques<ulong>(table.Tables)
        : new CriticalCliques<BigInteger>(table.Tables);

    private bool PointsFitInOneWord => table.Query.Configuration.Count <= 64;
}
