using System.Numerics;

namespace SymLex;

/// <summary>Decides whether a subset is the lexicographically least of its class, which makes it the one to keep.</summary>
/// <remarks>
/// Of two sets of one size, the lesser is the one that holds the least element on which they differ. Each worker has
/// its own checker, which may keep state by depth. <see cref="LexMinChecker"/> makes the built-in ones.
/// </remarks>
public interface ILexMinChecker
{
    /// <summary>The number of group elements that map the subset to itself. Valid only straight after it was accepted.</summary>
    BigInteger StabilizerOrder { get; }

    /// <summary>Whether no element of the group maps the subset to a lesser one.</summary>
    /// <param name="subset">
    /// Not empty, and in increasing order. Without its last element it is empty, or else this checker has accepted
    /// it and has been asked only about larger sets since.
    /// </param>
    bool IsLexMin(ReadOnlySpan<int> subset);
}
