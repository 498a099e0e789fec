using System.Collections.Immutable;

namespace SymLex.Geometry;

/// <summary>Settles what a file leaves open. The defaults read every unambiguous file.</summary>
public sealed record ReadOptions
{
    /// <summary>What the rows of numbers stand for.</summary>
    public CoordinateKind Coordinates { get; init; }

    /// <summary>
    /// Whether each column of the matrix is a point, rather than each row. If null, that is so only where the format says it.
    /// </summary>
    public bool? HasPointsInColumns { get; init; }

    /// <summary>The columns of a table that hold coordinates, counted from 1 as in a spreadsheet. If empty, they are detected.</summary>
    /// <exception cref="ArgumentException">A column is below 1 or is named twice.</exception>
    public ImmutableArray<int> Columns
    {
        get;
        init => field = !value.IsDefault && value.All(column => column > 0) && value.Distinct().Count() == value.Length
            ? value
            : throw new ArgumentException("Columns are counted from 1, and each may be named once.", nameof(Columns));
    } = [];

    /// <summary>Whether the first row of a table, after any title, names the columns. If null, it does when it holds no number.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>Whether a table writes one half as <c>0,5</c> rather than <c>0.5</c>. If null, this is detected.</summary>
    public bool? HasDecimalComma { get; init; }

    /// <summary>Leaves out the generators in the file, so that they need not be symmetries.</summary>
    public bool IgnoreGenerators { get; init; }
}
