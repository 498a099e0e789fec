using System.ComponentModel;

namespace SymLex;

/// <summary>
/// Builds results by a series of choices, so that partial results which can be finished in the same ways are finished only once.
/// </summary>
/// <remarks>
/// <para>
/// This is the plug-in of the frontier method; <see cref="CountPlan.Of"/> takes it.
/// Each result must be reached by exactly one series of choices.
/// </para>
/// <para>
/// An instance belongs to one worker, and holds one path of states. The state at depth 0 is the start, which is open and has no elements.
/// Every call speaks of a state on the path, and <see cref="Branch"/> and <see cref="Step"/> give up the states below theirs.
/// The keys are asked only of the state that the last step has made. Implement this as a struct, so that its calls are inlined.
/// </para>
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStateSpace
{
    /// <summary>Decides what to choose next at an open state, and returns the number of choices.</summary>
    /// <param name="depth">The place of the state on the path.</param>
    /// <param name="rule">
    /// Which way of deciding to use, below <see cref="CountPlan.RuleCount"/>. It may change the time, never the results.
    /// </param>
    int Branch(int depth, int rule);

    /// <summary>Makes the state at the next depth, by one choice and by any moves that the choice forces.</summary>
    /// <param name="depth">The place of a state that has branched.</param>
    /// <param name="choice">Below the number that <see cref="Branch"/> gave.</param>
    StateKind Step(int depth, int choice);

    /// <summary>The key of an open state. States with the same key must have equally many completions of each size.</summary>
    /// <remarks>Derive it from the random keys of the count. A state may share it with its images under a symmetry.</remarks>
    Fingerprint KeyOf(int depth);

    /// <summary>
    /// A key for sampling.
    /// States with the same one must have the same choices, which add the same elements and lead to such states again.
    /// </summary>
    Fingerprint ExactKeyOf(int depth);

    /// <summary>The elements that the step to a depth has added, in any order.</summary>
    ReadOnlySpan<int> ElementsAddedAt(int depth);

    /// <summary>By how much the step to a depth has raised the size of the result.</summary>
    int SizeAddedAt(int depth);
}
