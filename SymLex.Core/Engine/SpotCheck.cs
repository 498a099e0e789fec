using System.Diagnostics;

namespace SymLex;

/// <summary>Looks for a result whose image under a symmetry is none, which would make every count wrong.</summary>
/// <remarks>
/// <para>
/// It must never blame a search whose counts are right. So it builds each set through its prefixes, as the search does;
/// it compares results, since the way to them need not be symmetric; and an image counts as refused only without the
/// pruners. Rules may also break the symmetry by hand, by cutting off sets that are greater than an image. That is
/// allowed as long as they never cut off the lesser of two.
/// </para>
/// <para>It runs only while no worker does, because the rules of a search on one thread may share their scratch space.</para>
/// </remarks>
/// <param name="tree">The rules and the group.</param>
/// <param name="lastValue">In a search for a minimum, the value of the result that was built last.</param>
/// <param name="nameOf">What to call an element; by default, its number.</param>
internal sealed class SpotCheck(SearchTree tree, Func<long>? lastValue = null, Func<int, string>? nameOf = null)
{
    private const int MaxSteps = 3000;
    private const int ImagesOfAFoundResult = 6;
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(0.1);

    private readonly List<int[]> _generators = tree.Group.GeneratorArrays;
    private readonly RandomElements _elements = new(tree.Group.Degree, tree.Group.GeneratorArrays);
    private readonly int[] _set = new int[tree.Group.Degree], _image = new int[tree.Group.Degree];
    private SplitMix _random;
    private long _started;
    private int _steps, _imageCount;
    private bool _cutsLesserSets;
    private string? _fault, _greaterCutOff;

    private enum Standing
    {
        CutOff,
        Member,
        Result,
    }

    private Walker Pruned => field ??= tree.CreateWalkerWithoutSymmetry(prunes: true);

    private Walker Unpruned => field ??= tree.CreateWalkerWithoutSymmetry(prunes: false);

    private string? Fault => _fault ?? (_cutsLesserSets ? _greaterCutOff : null);

    private bool IsOver => Fault is not null || _steps > MaxSteps || Stopwatch.GetElapsedTime(_started) > MaxTime;

    /// <summary>Null where there is nothing to check.</summary>
    public static SpotCheck? For(SearchTree tree, SearchOptions options, Func<long>? lastValue = null, Func<int, string>? nameOf = null) =>
        options.SpotChecks && tree.HasPlainSubsets && tree.Group.GeneratorArrays.Count > 0 ? new SpotCheck(tree, lastValue, nameOf) : null;

    /// <exception cref="InvalidOperationException">The group does not keep the results.</exception>
    public void TryRandomSets() => Run(() =>
    {
        // Short, rare skips reach large sets, and long ones reach the last elements.
        for (int stride = 2; !IsOver; stride = stride >= _set.Length ? 2 : 2 * stride)
        {
            int size = Descend(stride, rarity: 1 << _random.Next(5));
            TryImage(_set.AsSpan(0, size));
            TryImage(_set.AsSpan(0, Math.Min(size, 1 + _random.Next(size + 1))));
        }
    });

    /// <summary>Tries results of the search itself, which random sets may be too unlikely to hit.</summary>
    /// <exception cref="InvalidOperationException">The group does not keep the results.</exception>
    public void TryResults(IEnumerable<int[]> results) => Run(() =>
    {
        foreach (int[] result in results)
        {
            for (int count = 0; count < ImagesOfAFoundResult && !IsOver; count++)
            {
                TryImage(result);
            }
        }
    });

    private string Format(ReadOnlySpan<int> set) => nameOf is null ? SetText.Of(set.ToArray()) : $"{{{string.Join(", ", set.ToArray().Select(nameOf))}}}";

    private string Describe(int[] symmetry) =>
        nameOf is null ? CycleNotation.Format(symmetry) : _generators.IndexOf(symmetry) is >= 0 and int index ? $"generator {index}" : "a product of the generators";

    private void Run(Action check)
    {
        (_started, _steps) = (Stopwatch.GetTimestamp(), 0);
        try
        {
            check();
        }
        catch (Exception)
        {
            // Rules need not cope with sets that the search never asks about. If it does ask, they will throw again.
        }

        if (Fault is { } fault)
        {
            throw new InvalidOperationException(
                $"The group does not keep the rules of the search, so its counts would be wrong: {fault}. Give UpTo a group that does. "
                + "If the rules are meant for lex-min sets alone, turn off SearchOptions.SpotChecks.");
        }
    }

    /// <summary>Takes a random way down from the root, and returns the size of the set at its end.</summary>
    private int Descend(int stride, int rarity)
    {
        _steps++;
        var kind = Pruned.Start();
        int size = 0;
        for (int from = 0; (kind & NodeKind.Branch) != 0 && !IsOver; _steps++)
        {
            int skipped = _random.Next(rarity) == 0 ? _random.Next(stride) : 0;
            int element = Pruned.NextChild(size, Math.Min(from + skipped, _set.Length));
            if (element < 0 && (element = Pruned.NextChild(size, from)) < 0)
            {
                break;
            }

            from = element + 1;
            if (Pruned.Enter(size, element, NodeKind.Result | NodeKind.Branch) is not NodeKind.None and var childKind)
            {
                (_set[size++], kind) = (element, childKind);
            }
        }

        return size;
    }

    private void TryImage(ReadOnlySpan<int> set)
    {
        // A generator is easier to recognise in the message, and a random element finds more.
        int[] symmetry = _imageCount++ % 3 == 2 ? _elements.Step() : _generators[_random.Next(_generators.Count)];
        var image = _image.AsSpan(0, set.Length);
        for (int index = 0; index < set.Length; index++)
        {
            image[index] = symmetry[set[index]];
        }

        image.Sort();

        // A rule that changes its mind, as a bound of the user's own does, proves nothing: the set must pass again.
        if (Judge(Pruned, set) is not Standing.CutOff and var standing && lastValue?.Invoke() is var value
            && Judge(Unpruned, image) is var imageStanding && lastValue?.Invoke() is var imageValue
            && (imageStanding < standing || (standing == Standing.Result && value != imageValue))
            && Judge(Pruned, set) == standing)
        {
            string relation = $"its image {Format(image)} under {Describe(symmetry)}";
            bool isLesser = image.SequenceCompareTo(set) < 0;
            _cutsLesserSets |= imageStanding == Standing.CutOff && isLesser;
            if (standing == Standing.Result)
            {
                ref string? slot = ref imageStanding == Standing.CutOff && !isLesser ? ref _greaterCutOff : ref _fault;
                slot ??= imageStanding == Standing.Result
                    ? $"{Format(set)} has the value {value}, but {relation} has {imageValue}"
                    : $"{Format(set)} is a result, but {relation} is not";
            }
        }
    }

    private Standing Judge(Walker walker, ReadOnlySpan<int> set)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var kind = walker.Start();
        for (int depth = 0; depth < set.Length; depth++, _steps++)
        {
            if ((kind & NodeKind.Branch) == 0 || walker.NextChild(depth, set[depth]) != set[depth])
            {
                return Standing.CutOff;
            }

            kind = walker.Enter(depth, set[depth], depth + 1 < set.Length ? NodeKind.Branch : NodeKind.Result | NodeKind.Branch);
        }

        return (kind & NodeKind.Result) != 0 ? Standing.Result : kind == NodeKind.None ? Standing.CutOff : Standing.Member;
    }
}
