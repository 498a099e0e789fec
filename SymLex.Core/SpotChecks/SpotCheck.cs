namespace SymLex;

/// <summary>
/// Tests, before a run and after it, that a user's rules keep their contract. It throws where the counts would be wrong,
/// and warns where the user may have broken the contract on purpose.
/// </summary>
/// <remarks>It runs only while no worker does, because the rules of a search on one thread may share their scratch space.</remarks>
/// <param name="members">Examines the test of <c>Where</c>; null if there is none.</param>
/// <param name="results">Compares results with their images; null if the lambdas are compared instead, or there is no group.</param>
/// <param name="createWalker">Makes a walker that leads some lambdas through the members.</param>
/// <param name="isStrict">Whether the group must keep the test of <c>Where</c>, and not just the results.</param>
/// <param name="listener">Is told each warning once.</param>
internal sealed class SpotCheck(
    LambdaCheck? members, ResultCheck? results, Func<Lambdas, Walker> createWalker, bool isStrict, IProgress<string>? listener)
{
    // The steps that the walk through the members may take. A step is about one call of a lambda.
    private const int MemberSteps = 8000;

    // A small instance gets enough steps to examine some thousands of members, which are often all.
    private const int SmallElementCount = 24;
    private const int MemberStepsOfSmallInstance = 400_000;

    // The steps for comparing results with their images. Random results get more where there are many elements:
    // each takes a few steps for each element, and some dozens are needed to show a slightly wrong group.
    private const int ResultSteps = 3000;
    private const int ResultStepsPerElement = 400;
    private const int MostResultSteps = 40_000;

    // Two passes over the members and one over results make up the fifth of a second that SearchOptions.SpotChecks promises.
    private static readonly TimeSpan MemberTime = TimeSpan.FromSeconds(0.05);
    private static readonly TimeSpan ResultTime = TimeSpan.FromSeconds(0.1);

    private readonly List<string> _warnings = [];
    private bool _hasWarnedOfDoubt;

    public IReadOnlyList<string> Warnings => [.. _warnings];

    public static InvalidOperationException GroupBreaksRules(string fault, string advice = "") => new(
        $"The group does not keep the rules of the search, so its counts would be wrong: {fault}. Give UpTo a group that does.{advice}");

    public static InvalidOperationException TestIsNotClosed(string gap) => new(
        $"The test given to Where is not closed under removing elements, so results would be lost: {gap}. "
        + "Nothing is searched below a set that fails. Give this condition to Accepting instead.");

    /// <exception cref="InvalidOperationException">The counts would be wrong.</exception>
    public void TryRandomSets()
    {
        if (members is not null)
        {
            IgnoreExceptions(() => WalkMembers(members));
        }

        if (results is not null)
        {
            int steps = Math.Clamp(ResultStepsPerElement * results.ElementCount, ResultSteps, MostResultSteps);
            IgnoreExceptions(() => results.TryRandomSets(new Allowance(steps, ResultTime)));
        }

        Conclude();
    }

    /// <summary>Tries results of the search itself, which random sets may be too unlikely to hit.</summary>
    /// <exception cref="InvalidOperationException">The counts are wrong.</exception>
    public void TryResults(IEnumerable<int[]> found)
    {
        var allowance = new Allowance(ResultSteps, ResultTime);
        foreach (int[] result in found.TakeWhile(_ => !allowance.IsOver))
        {
            allowance.Spend();
            IgnoreExceptions(() => members?.TryResult(result));
            IgnoreExceptions(() => results?.TryResult(result, allowance));
        }

        Conclude();
    }

    public void Warn(string warning)
    {
        _warnings.Add(warning);
        listener?.Report(warning);
    }

    private static void IgnoreExceptions(Action check)
    {
        try
        {
            check();
        }
        catch (Exception)
        {
            // Rules need not cope with sets that the search never asks about. If it does ask, they will throw again.
        }
    }

    /// <summary>Shows the check the members in order and, if there are too many, some random ones after that.</summary>
    private void WalkMembers(LambdaCheck check)
    {
        int steps = check.ElementCount <= SmallElementCount ? MemberStepsOfSmallInstance : MemberSteps;
        var allowance = new Allowance(steps, MemberTime);
        var walker = createWalker(check.Watching(currentAllowance: () => allowance));
        var probe = new TreeProbe(walker, check.ElementCount, NodeKind.Branch);
        bool sawAll = probe.VisitInOrder(allowance);
        if (!sawAll)
        {
            allowance = new Allowance(MemberSteps, MemberTime);
            while (!allowance.IsOver)
            {
                probe.Dive(allowance);
            }
        }
        else if (check.HasRefusedASet && !check.HasPassedASet)
        {
            Warn("The test given to Where fails for every single element, so no larger set was tried. "
                + "If one may pass, use Accepting instead.");
        }
    }

    /// <summary>Throws or warns about what the checks have found so far.</summary>
    private void Conclude()
    {
        // A test that breaks the symmetry by hand loses images on purpose. Then the results alone decide.
        if (isStrict || members?.Unevenness is null)
        {
            members?.ThrowIfImageWasLost();
        }

        if (results is not null && members is { CutsLesserSets: true })
        {
            results.CutsLesserSets = true;
        }

        if (results?.Fault is { } fault)
        {
            throw GroupBreaksRules(fault, AdviceOnFault());
        }

        if (!_hasWarnedOfDoubt && DescribeDoubt() is { } doubt)
        {
            _hasWarnedOfDoubt = true;
            Warn(doubt);
        }
    }

    private string AdviceOnFault()
    {
        const string TurnOff = " If the rules are meant for lex-min sets alone, turn off SearchOptions.SpotChecks.";
        return members?.Gap is { } gap
            ? $" Where is also not closed under removing elements: {gap}. Accepting need not be.{TurnOff}"
            : TurnOff;
    }

    /// <summary>How the test of <c>Where</c> breaks its contract, and what that means for the counts; null if it does not.</summary>
    private string? DescribeDoubt()
    {
        if (members?.Gap is { } gap)
        {
            return $"The test given to Where is not closed under removing elements: {gap}. "
                + "So a set was counted only if it passed at every step of adding its elements in order. "
                + "If that is not meant, use Accepting instead.";
        }

        if (members?.Unevenness is { } unevenness)
        {
            return $"The group does not keep the rules of the search: {unevenness}. "
                + "So a class was counted, with all its members, if its least member passed.";
        }

        return null;
    }
}
