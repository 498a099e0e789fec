namespace SymLex.Applications;

/// <summary>Puts a user's lambdas to the subsets of one worker.</summary>
internal interface IJudge
{
    bool Allows(ReadOnlySpan<int> subset);

    bool Accepts(ReadOnlySpan<int> subset);

    int LastChild(ReadOnlySpan<int> subset);

    long Cost(ReadOnlySpan<int> subset);

    long LowerBound(ReadOnlySpan<int> subset);
}

/// <inheritdoc/>
/// <remarks>Early in the run, and now and then later, it asks about images too, and throws if the answer differs.</remarks>
/// <param name="rules">The lambdas.</param>
/// <param name="reader">This worker's own.</param>
/// <param name="checkedGroup">The symmetries of the points; null for no spot checks.</param>
internal sealed class Judge<TPart, TResult>(UserRules<TPart, TResult> rules, Reader<TPart, TResult> reader, PermutationGroup? checkedGroup) : IJudge
    where TPart : allows ref struct
{
    private const int FirstChecks = 100, LaterInterval = 4096, GeneratorsEachTime = 4, FirstImages = 48;

    private readonly Random _random = new(0);
    private Permutation? _wanderer;
    private long _parts, _results, _costs;

    public bool Allows(ReadOnlySpan<int> subset)
    {
        if (rules.PartTests.IsEmpty)
        {
            return true;
        }

        bool isAllowed = rules.Allows(reader.Part(subset));
        foreach (var symmetry in subset.IsEmpty ? [] : SymmetriesToTry(ref _parts))
        {
            if (reader.ImagePasses(subset, symmetry, rules.Allows) != isAllowed)
            {
                string part = reader.DescribeImage(subset, Permutation.Identity(symmetry.Degree));
                throw Broken("Where", part, isAllowed, reader.DescribeImage(subset, symmetry), !isAllowed, symmetry);
            }
        }

        return isAllowed;
    }

    public bool Accepts(ReadOnlySpan<int> subset) => rules.ResultTests.IsEmpty || Ask("Accepting", rules.Accepts, subset, ref _results);

    public long Cost(ReadOnlySpan<int> subset) => Ask("the cost", rules.Cost!, subset, ref _costs);

    public long LowerBound(ReadOnlySpan<int> subset) => rules.LowerBound is { } bound ? bound(reader.Part(subset)) : long.MinValue;

    public int LastChild(ReadOnlySpan<int> subset)
    {
        int last = int.MaxValue;
        for (int index = 0; index < rules.Pruners.Length && last >= 0; index++)
        {
            last = Math.Min(last, rules.Pruners[index](reader.Part(subset)).LastChild);
        }

        return last is < 0 or int.MaxValue ? last : reader.LastElement(last);
    }

    private static InvalidOperationException Broken(string rule, string set, object answer, string image, object imageAnswer, Permutation symmetry) => new(
        $"The group does not keep the rules of the search, so its counts would be wrong: {rule} gives {answer} for {set}, "
        + $"but {imageAnswer} for its image {image} under {symmetry}. Give UpTo a group that does.");

    private TAnswer Ask<TAnswer>(string rule, Func<TResult, TAnswer> question, ReadOnlySpan<int> subset, ref long calls)
        where TAnswer : struct, IEquatable<TAnswer>
    {
        var result = reader.Result(subset);
        var answer = question(result);
        foreach (var symmetry in SymmetriesToTry(ref calls))
        {
            if (reader.Image(result, symmetry) is var image && question(image) is var other && !other.Equals(answer))
            {
                throw Broken(rule, reader.Describe(result), answer, reader.Describe(image), other, symmetry);
            }
        }

        return answer;
    }

    // Generators are easy to recognise in a message. A random walk reaches the images that no single one does.
    private Permutation[] SymmetriesToTry(ref long calls)
    {
        if ((++calls > FirstChecks && calls % LaterInterval != 0) || checkedGroup is not { Generators: [_, ..] generators })
        {
            return [];
        }

        Permutation[] some = _random.GetItems(generators.AsSpan(), GeneratorsEachTime);
        List<Permutation> symmetries = [.. some.Distinct()];

        // A search may have only a few classes, so the first get many images.
        for (long image = 0; image <= FirstImages / calls; image++)
        {
            _wanderer = _random.GetItems(generators.AsSpan(), GeneratorsEachTime + _random.Next(2)).Aggregate(_wanderer ?? some[0], static (product, factor) => product * factor);
            symmetries.Add(_wanderer);
        }

        return [.. symmetries];
    }
}
