namespace SymLex;

/// <summary>Asks one worker's lambdas about the subsets and the images of a set, and notes where they break their contract.</summary>
/// <remarks>A test may look at the newest element alone, so it is never asked about a set whose prefix has failed.</remarks>
internal sealed class LambdaCheck(Lambdas lambdas, PermutationGroup group)
{
    // During a run, the first calls are all checked. After that, a check comes whenever the calls have grown by a sixteenth.
    private const int FirstChecks = 100;
    private const int LaterRarity = 16;

    // A search may have only a few classes, so the first get many images: call n gets LeastImages + FirstImages / n.
    private const int FirstImages = 48;
    private const int LeastImages = 6;

    // A member is tried without at most this many of its elements, one at a time.
    private const int MostRemovals = 6;

    private readonly RandomSymmetries _symmetries = new(group);
    private SplitMix _random;

    /// <summary>Describes a member with a subset that fails; null if none was found.</summary>
    public string? Gap { get; private set; }

    /// <summary>Whether a member has an image that the search cannot reach.</summary>
    public bool HasLostAnImage { get; private set; }

    /// <summary>Describes a member with an image that fails, although its prefixes all pass; null if none was found.</summary>
    public string? Unevenness { get; private set; }

    /// <summary>Whether the test has cut off the lesser of a set and its image. One that breaks the symmetry by hand never does.</summary>
    public bool CutsLesserSets { get; private set; }

    /// <summary>Whether the test has passed any set except the empty one.</summary>
    public bool HasPassedASet { get; private set; }

    public bool HasRefusedASet { get; private set; }

    public int ElementCount => group.Degree;

    /// <summary>The lambdas that lead to the members, with a test that examines every set that it is asked about.</summary>
    /// <param name="currentAllowance">Gives the allowance that pays for the next examination.</param>
    public Lambdas Watching(Func<Allowance> currentAllowance) => lambdas with
    {
        IsResult = null,
        Cost = null,
        IsMember = subset =>
        {
            bool isMember = lambdas.IsMember!(subset);
            if (!subset.IsEmpty)
            {
                currentAllowance().Spend(StepsToExamine(subset.Length));
                HasPassedASet |= isMember;
                HasRefusedASet |= !isMember;
                Examine(subset, isMember);
            }

            return isMember;
        },
    };

    /// <summary>The lambdas for a run, which now and then ask about images too, and throw if the answer differs.</summary>
    public Lambdas Guarded() => lambdas with
    {
        IsMember = Guard(lambdas.IsMember, (subset, isMember, _) => RequireEvenTest(subset, isMember)),
        IsResult = GuardAnswers("Accepting", lambdas.IsResult),
        Cost = GuardAnswers("the cost", lambdas.Cost),
    };

    /// <summary>Examines a result of the search, unless the test has changed its mind about it.</summary>
    public void TryResult(ReadOnlySpan<int> result)
    {
        if (!result.IsEmpty && lambdas.FindFailingPrefix(result) < 0)
        {
            Examine(result, isMember: true);
        }
    }

    /// <summary>For a group that must keep the test itself.</summary>
    /// <exception cref="InvalidOperationException">An image of a member was lost.</exception>
    public void ThrowIfImageWasLost()
    {
        if (Unevenness is not null)
        {
            throw SpotCheck.GroupBreaksRules(Unevenness);
        }

        if (HasLostAnImage && Gap is not null)
        {
            throw SpotCheck.TestIsNotClosed(Gap);
        }
    }

    // Each removal, the image and the way back take a call for each prefix. Single elements are free, so that all are seen.
    private static int StepsToExamine(int size) => (size - 1) * (Math.Min(size, MostRemovals) + 2);

    /// <summary>Wraps a lambda so that some of its answers are checked.</summary>
    /// <param name="lambda">Null gives null.</param>
    /// <param name="check">Is given a subset, the lambda's answer, and the number of images to try.</param>
    private static Func<ReadOnlySpan<int>, T>? Guard<T>(Func<ReadOnlySpan<int>, T>? lambda, Action<ReadOnlySpan<int>, T, int> check)
    {
        if (lambda is null)
        {
            return null;
        }

        long calls = 0;
        long nextCheck = 0;
        return subset =>
        {
            var answer = lambda(subset);
            calls++;
            if (calls >= nextCheck && !subset.IsEmpty)
            {
                nextCheck = calls < FirstChecks ? 0 : calls + (calls / LaterRarity);
                int imageCount = LeastImages + (int)(FirstImages / calls);
                check(subset, answer, imageCount);
            }

            return answer;
        };
    }

    private Func<ReadOnlySpan<int>, T>? GuardAnswers<T>(string rule, Func<ReadOnlySpan<int>, T>? lambda)
        where T : IEquatable<T> =>
        Guard(lambda, (subset, answer, imageCount) => RequireSameAnswer(rule, lambda!, subset, answer, imageCount));

    private void RequireEvenTest(ReadOnlySpan<int> subset, bool isMember)
    {
        Examine(subset, isMember);
        ThrowIfImageWasLost();
    }

    private void RequireSameAnswer<T>(string rule, Func<ReadOnlySpan<int>, T> lambda, ReadOnlySpan<int> subset, T answer, int imageCount)
        where T : IEquatable<T>
    {
        for (int count = 0; count < imageCount; count++)
        {
            var symmetry = _symmetries.Next();
            var imageAnswer = lambda(symmetry.ImageOf(subset));
            if (!imageAnswer.Equals(answer))
            {
                throw SpotCheck.GroupBreaksRules(DescribeDifference(rule, subset, answer, symmetry, imageAnswer));
            }
        }
    }

    private string DescribeDifference(string rule, ReadOnlySpan<int> set, object answer, Permutation symmetry, object imageAnswer) =>
        $"{rule} gives {answer} for {lambdas.Describe(set)}, but {imageAnswer} for its image "
        + $"{lambdas.Describe(symmetry.ImageOf(set))} under {_symmetries.Describe(symmetry, set, lambdas.Describe)}";

    /// <param name="set">Not empty. All its shorter prefixes have passed.</param>
    /// <param name="isMember">Whether it has passed too.</param>
    private void Examine(ReadOnlySpan<int> set, bool isMember)
    {
        if (isMember)
        {
            LookForGap(set);
        }

        if (_symmetries.HasAny)
        {
            LookAtImage(set, isMember, _symmetries.Next());
        }

        // A test that keeps what it knows by depth must end up where the search has left it.
        lambdas.FindFailingPrefix(set);
    }

    // The last element is never removed, since that gives the parent, which has passed.
    // A large member is tried without a few random elements only.
    private void LookForGap(ReadOnlySpan<int> member)
    {
        int innerCount = member.Length - 1;
        for (int removal = 0; removal < Math.Min(innerCount, MostRemovals) && Gap is null; removal++)
        {
            int gone = innerCount <= MostRemovals ? removal : _random.Next(innerCount);
            NoteGap(member, [.. member[..gone], .. member[(gone + 1)..]]);
        }
    }

    /// <returns>Whether the subset has a prefix that fails.</returns>
    private bool NoteGap(ReadOnlySpan<int> member, ReadOnlySpan<int> subset)
    {
        int failing = lambdas.FindFailingPrefix(subset);
        if (failing >= 0)
        {
            Gap ??= $"{lambdas.Describe(member)} passes, but its subset {lambdas.Describe(subset[..failing])} fails";
        }

        return failing >= 0;
    }

    private void LookAtImage(ReadOnlySpan<int> set, bool isMember, Permutation symmetry)
    {
        int[] image = symmetry.ImageOf(set);
        int failing = lambdas.FindFailingPrefix(image);
        if (!isMember && failing < 0)
        {
            Unevenness ??= DescribeDifference("Where", set, answer: false, symmetry, imageAnswer: true);
            CutsLesserSets |= set.SequenceCompareTo(image) < 0;
        }
        else if (isMember && failing >= 0)
        {
            // What failed is the image of a subset of the member. Either that subset fails too, or the test is uneven.
            HasLostAnImage = true;
            CutsLesserSets |= image.AsSpan().SequenceCompareTo(set) < 0;
            int[] subset = symmetry.Inverse().ImageOf(image.AsSpan(0, failing));
            bool subsetFails = NoteGap(set, subset);
            if (!subsetFails)
            {
                Unevenness ??= DescribeDifference("Where", subset, answer: true, symmetry, imageAnswer: false);
            }
        }
    }
}
