namespace SymLex;

/// <summary>Looks for a result whose image under a symmetry is none, which would make every count wrong.</summary>
/// <remarks>
/// It must never blame a search whose counts are right. So it builds each set through its prefixes, as the search does;
/// it compares results, since the way to them need not be symmetric; and an image counts as refused only without the
/// pruners. Rules may also break the symmetry by hand, by cutting off sets that are greater than an image. That is
/// allowed as long as they never cut off the lesser of two.
/// </remarks>
/// <param name="tree">The rules and the group.</param>
/// <param name="recorder">In a search for a minimum, has the value of the result that was built last.</param>
/// <param name="describe">What a message calls a set.</param>
internal sealed class ResultCheck(SearchTree tree, Incumbent? recorder, Func<ReadOnlySpan<int>, string> describe)
{
    private const int ImagesOfAFoundResult = 6;

    private readonly RandomSymmetries _symmetries = new(tree.Group);
    private SplitMix _random;
    private string? _fault;

    // A result whose greater image is cut off. That is a fault only if the rules also cut off lesser sets.
    private string? _greaterCutOff;

    /// <summary>How far a set gets in the search, from worst to best.</summary>
    private enum Standing
    {
        CutOff,
        Member,
        Result,
    }

    /// <summary>Whether the rules are known to cut off the lesser of a set and its image.</summary>
    public bool CutsLesserSets { get; set; }

    /// <summary>A result and its image that is none; null if there was no such pair.</summary>
    public string? Fault => _fault ?? (CutsLesserSets ? _greaterCutOff : null);

    public int ElementCount => tree.Group.Degree;

    private Walker Pruned => field ??= tree.CreateWalkerWithoutSymmetry(prunes: true);

    private Walker Unpruned => field ??= tree.CreateWalkerWithoutSymmetry(prunes: false);

    public void TryRandomSets(Allowance allowance)
    {
        var probe = new TreeProbe(Pruned, tree.Group.Degree, NodeKind.Result | NodeKind.Branch);
        while (Fault is null && !allowance.IsOver)
        {
            var set = probe.Dive(allowance);
            TryImage(set, allowance);
            int prefixLength = Math.Min(set.Length, 1 + _random.Next(set.Length + 1));
            TryImage(set[..prefixLength], allowance);
        }
    }

    /// <summary>Tries a result of the search itself, which random sets may be too unlikely to hit.</summary>
    public void TryResult(ReadOnlySpan<int> result, Allowance allowance)
    {
        for (int count = 0; count < ImagesOfAFoundResult && Fault is null && !allowance.IsOver; count++)
        {
            TryImage(result, allowance);
        }
    }

    private static Standing StandingOf(ReadOnlySpan<int> set, Walker walker, Allowance allowance)
    {
        // The whole path is built anew, since a lambda may keep what it knows by depth.
        allowance.Spend(set.Length);
        walker.Forget();
        var kind = walker.Reach(set);
        if (kind == NodeKind.None)
        {
            return Standing.CutOff;
        }

        return (kind & NodeKind.Result) != 0 ? Standing.Result : Standing.Member;
    }

    private void TryImage(ReadOnlySpan<int> set, Allowance allowance)
    {
        var standing = StandingOf(set, Pruned, allowance);
        if (standing == Standing.CutOff)
        {
            return;
        }

        long? value = recorder?.Value;
        var symmetry = _symmetries.Next();
        int[] image = symmetry.ImageOf(set);
        var imageStanding = StandingOf(image, Unpruned, allowance);
        long? imageValue = recorder?.Value;
        bool differs = imageStanding < standing || (standing == Standing.Result && value != imageValue);
        if (!differs)
        {
            return;
        }

        // A rule that changes its mind, as a bound of the user's own does, proves nothing: the set must pass again.
        var secondStanding = StandingOf(set, Pruned, allowance);
        if (secondStanding != standing)
        {
            return;
        }

        bool isLesser = image.AsSpan().SequenceCompareTo(set) < 0;
        CutsLesserSets |= imageStanding == Standing.CutOff && isLesser;
        if (standing != Standing.Result)
        {
            return;
        }

        string relation = $"its image {describe(image)} under {_symmetries.Describe(symmetry, set, describe)}";
        string finding = imageStanding == Standing.Result
            ? $"{describe(set)} has the value {value}, but {relation} has {imageValue}"
            : $"{describe(set)} is a result, but {relation} is not";
        if (imageStanding == Standing.CutOff && !isLesser)
        {
            _greaterCutOff ??= finding;
        }
        else
        {
            _fault ??= finding;
        }
    }
}
