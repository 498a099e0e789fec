using System.Numerics;

namespace SymLex;

/// <summary>A lex-min test that can be held to an effort, and that catches up on the prefixes it was not asked about.</summary>
internal abstract class Contender
{
    /// <inheritdoc cref="ILexMinChecker.StabilizerOrder"/>
    public abstract BigInteger StabilizerOrder { get; }

    /// <summary>The length of the longest prefix that it remembers. The caller lowers it when the path changes.</summary>
    public int KnownLength { get; set; }

    /// <summary>Decides whether a subset is lex-min, unless that takes too much effort or memory.</summary>
    /// <param name="subset">Not empty, and in increasing order.</param>
    /// <param name="effort">About how many images of the subset it may compute.</param>
    public abstract Verdict Check(ReadOnlySpan<int> subset, long effort);
}
