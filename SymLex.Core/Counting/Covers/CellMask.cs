using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>Some bits of one cell of a state. An array of them is a sparse set.</summary>
/// <param name="Cell">The place of the cell.</param>
/// <param name="Bits">The bits.</param>
/// <param name="Times">Among the options of a quota: how often each of these uses it.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct CellMask(int Cell, ulong Bits, int Times = 1)
{
    /// <summary>One bit, counted from the first bit of cell 0.</summary>
    public static CellMask Of(int bit, int times = 1) => new(bit >> 6, 1UL << bit, times);

    /// <summary>Joins the masks that differ only in their bits. The last cell comes first, since there the most options are left.</summary>
    public static CellMask[] Union(List<CellMask> masks)
    {
        masks.Sort(static (left, right) => left.Cell != right.Cell ? right.Cell - left.Cell : left.Times - right.Times);
        List<CellMask> joined = [];
        foreach (var mask in masks)
        {
            if (joined is [.., var last] && last.Cell == mask.Cell && last.Times == mask.Times)
            {
                joined[^1] = last with { Bits = last.Bits | mask.Bits };
            }
            else
            {
                joined.Add(mask);
            }
        }

        return [.. joined];
    }
}
