namespace SymLex;

/// <summary>One worker's plain solver, which branches where it likes and knows no symmetry.</summary>
/// <remarks>Work is counted in units of about one node of the search, so that a run does the same on every machine.</remarks>
internal abstract class Solver
{
    /// <summary>All work so far.</summary>
    public long Work { get; protected set; }

    /// <summary>The part of the last call's work that went into building its subset.</summary>
    public long WorkOfStart { get; protected set; }

    /// <summary>The elements that a completion may have, in increasing order.</summary>
    public abstract int[] Elements { get; }

    /// <summary>Whether it does the search's own job in a better order, so that it wins wherever there is no symmetry.</summary>
    public virtual bool BeatsPlainSearch => false;

    /// <summary>Whether every completion that it finds meets the rules that it was made from.</summary>
    public virtual bool FindsOnlyResults => false;

    /// <summary>Finds all ways to make a subset a result of the downset by adding elements from one on. It may find more.</summary>
    /// <param name="subset">A branch of the search.</param>
    /// <param name="from">Greater than its elements.</param>
    /// <param name="allowance">It gives up after this much work, beside that of the start.</param>
    /// <param name="completions">Gets the added elements of each. It gives up when that is full.</param>
    /// <returns>False if it gave up.</returns>
    public abstract bool TryComplete(ReadOnlySpan<int> subset, int from, long allowance, Completions completions);
}
