namespace SymLex;

/// <summary>A second count's request for another checker than the first had.</summary>
internal sealed class CheckerSwap
{
    /// <summary>Whether there was one. A trivial group needs none.</summary>
    public bool IsMade { get; private set; }

    public void NoteMade() => IsMade = true;
}
