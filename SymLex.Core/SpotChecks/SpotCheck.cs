namespace SymLex;

/// <summary>Tests, before a run and after it, that a user's rules keep their contract. It throws, or warns where they may be meant.</summary>
/// <remarks>It runs only while no worker does, because the rules of a search on one thread may share their scratch space.</remarks>
/// <param name="members">Examines the test of <c>Where</c>; null if there is none.</param>
/// <param name="results">Compares results with their images; null if the lambdas are compared instead, or there is no group.</param>
/// <param name="createWalker">Makes a walker that leads some lambdas through the members.</param>
/// <param name="isStrict">Whether the group must keep the test of <c>Where</c>, and not just the results.</param>
/// <param name="listener">Is told each warning once.</param>
internal sealed class SpotCheck(
    LambdaCheck? members, ResultCheck? results, Func<Lambdas, Walker> createWalker, bool isStrict, IProgress<string>? listener)
{
    // A step is about one call of a lambda. A small instance gets enough to examine some thousands of members, often all.
    private const int SmallElementCount = 24, StepsOfSmallInstance = 400_000, MemberSteps = 8000, ResultSteps = 3000;

    // A random result takes a few steps for each element, and some dozens are needed to show a slightly wrong group.
    private const int StepsPerElement = 400, MostResultSteps = 40_000;

    private static readonly TimeSpan MemberTime = TimeSpan.FromSeconds(0.05), ResultTime = TimeSpan.FromSeconds(0.1);

    private readonly List<string> _warnings = [];
    private bool _hasWarnedOfTest;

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
            Forgiving(() => WalkMembers(members));
        }

        Forgiving(() => results?.TryRandomSets(new(Math.Clamp(StepsPerElement * results.ElementCount, ResultSteps, MostResultSteps), ResultTime)));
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
            Forgiving(() => members?.TryResult(result));
            Forgiving(() => results?.TryResult(result, allowance));
        }

        Conclude();
    }

    public void Warn(string warning)
    {
        _warnings.Add(warning);
        listener?.Report(warning);
    }

    private static void Forgiving(Action check)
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

    private void WalkMembers(LambdaCheck check)
    {
        var allowance = new Allowance(check.ElementCount <= SmallElementCount ? StepsOfSmallInstance : MemberSteps, MemberTime);
        var probe = new TreeProbe(createWalker(check.Watching(() => allowance)), check.ElementCount, NodeKind.Branch);
        bool sawAll = probe.VisitInOrder(allowance);
        allowance = new(MemberSteps, MemberTime);
        while (!sawAll && !allowance.IsOver)
        {
            probe.Dive(allowance);
        }

        if (sawAll && check.HasRefusedASet && !check.HasPassedASet)
        {
            Warn("The test given to Where fails for every single element, so no larger set was tried. If one may pass, use Accepting instead.");
        }
    }

    private void Conclude()
    {
        // A test that breaks the symmetry by hand loses images on purpose. Then the results alone decide.
        if (isStrict || members?.Unevenness is null)
        {
            members?.ThrowIfImageWasLost();
        }

        results?.CutsLesserSets |= members?.CutsLesserSets == true;
        if (results?.Fault is { } fault)
        {
            string gap = members?.Gap is null ? "" : $" Where is also not closed under removing elements: {members.Gap}. Accepting need not be.";
            throw GroupBreaksRules(fault, $"{gap} If the rules are meant for lex-min sets alone, turn off SearchOptions.SpotChecks.");
        }

        if (!_hasWarnedOfTest && DescribeDoubt() is { } doubt)
        {
            _hasWarnedOfTest = true;
            Warn(doubt);
        }
    }

    private string? DescribeDoubt() => members switch
    {
        { Gap: { } gap } => $"The test given to Where is not closed under removing elements: {gap}. "
            + "So a set was counted only if it passed at every step of adding its elements in order. If that is not meant, use Accepting instead.",
        { Unevenness: { } unevenness } => $"The group does not keep the rules of the search: {unevenness}. "
            + "So a class was counted, with all its members, if its least member passed.",
        _ => null,
    };
}
