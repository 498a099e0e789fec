using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A tableau of signs alone. By Cramer's rule, an entry is the orientation of the basis with one point exchanged.</summary>
internal sealed class ChirotopeTableau : Tableau
{
    private readonly Chirotope _chirotope;
    private readonly int[] _basis;
    private readonly int[] _pointOfColumn;

    public ChirotopeTableau(Chirotope chirotope, TableauUse use)
        : base(chirotope, use)
    {
        _chirotope = chirotope;
        _basis = SubsetOrder.First(Rank);
        _pointOfColumn = SubsetOrder.First(Count);

        // The root starts from the lex-first basis.
        for (int index = 0; chirotope.Signs[index] == 0; index++)
        {
            SubsetOrder.MoveNext(_basis, Count);
        }
    }

    public override int ScaleSign => _chirotope.Orientation(_basis);

    public override int Sign(int row, int point)
    {
        int kept = _basis[row];
        _basis[row] = _pointOfColumn[point];
        int sign = _chirotope.Orientation(_basis);
        _basis[row] = kept;
        return sign;
    }

    // The first point is exchanged into the basis at some residual row. The other is parallel if it is then zero in all other such rows.
    public override bool AreParallel(int point, int other)
    {
        int lead = Depth;
        while (Sign(lead, point) == 0)
        {
            lead++;
        }

        int kept = _basis[lead];
        _basis[lead] = _pointOfColumn[point];
        int row = Depth;
        while (row < Rank && (row == lead || Sign(row, other) == 0))
        {
            row++;
        }

        _basis[lead] = kept;
        return row == Rank;
    }

    private protected override void Pivot(Tableau parent, int pivotRow, int point, int firstColumn)
    {
        var above = (ChirotopeTableau)parent;
        above._basis.CopyTo(_basis, 0);
        above._pointOfColumn.CopyTo(_pointOfColumn, 0);
        _basis[pivotRow] = _basis[Depth - 1];
        _basis[Depth - 1] = _pointOfColumn[point];
    }

    private protected override void MoveColumns(ReadOnlySpan<int> columns, int firstTarget) =>
        MoveEntries(_pointOfColumn, columns, firstTarget);
}
