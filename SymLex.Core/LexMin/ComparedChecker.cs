using System.Numerics;

namespace SymLex;

/// <summary>A user's checker for closures, whose first answers are compared with those of the built-in one.</summary>
/// <remarks>The usual mistake is a checker that looks at the subsets themselves. That shows within the first levels.</remarks>
internal sealed class ComparedChecker(ILexMinChecker own, ILexMinChecker builtIn) : ILexMinChecker
{
    private const int ComparedAnswers = 10_000;

    private int _answers;

    public BigInteger StabilizerOrder => own.StabilizerOrder;

    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        bool isLeast = own.IsLexMin(subset);
        if (_answers == ComparedAnswers)
        {
            return isLeast;
        }

        _answers++;
        bool agrees = isLeast == builtIn.IsLexMin(subset) && (!isLeast || own.StabilizerOrder == builtIn.StabilizerOrder);
        if (agrees)
        {
            return isLeast;
        }

        throw new InvalidOperationException(
            $"The checker given to UpTo is wrong about {SetText.Of(subset.ToArray())}, so the counts would be wrong. "
            + "The subsets of this downset stand for their closures, and a checker must compare those. "
            + "Give UpTo the group alone, or make the checker with LexMinChecker.CreateClosureFactory.");
    }
}
