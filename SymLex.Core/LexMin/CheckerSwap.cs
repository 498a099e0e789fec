namespace SymLex;

/// <summary>Asks that a second count use a different checker from the first count.</summary>
internal sealed class CheckerSwap
{
    /// <summary>Whether a different checker was made. A trivial group needs none.</summary>
    public bool IsMade { get; private set; }

    public void NoteMade() => IsMade = true;
}
