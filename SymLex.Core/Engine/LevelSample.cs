namespace SymLex;

/// <summary>The estimated size of one level of the tree.</summary>
internal sealed class LevelSample
{
    public double Nodes { get; set; }

    public double Classes { get; set; }

    public double Total { get; set; }

    /// <summary>A few of its branches, from all over the level.</summary>
    public List<WorkUnit> Units { get; } = [];
}
