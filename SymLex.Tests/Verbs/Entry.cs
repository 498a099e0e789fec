namespace SymLex.Tests.Verbs;

/// <summary>One entry point on one input, with its results as sets of atoms.</summary>
/// <param name="Group">The symmetries of the atoms.</param>
/// <param name="Results">Those without any rule and without symmetry.</param>
/// <param name="Verbs">The verbs that it has.</param>
/// <param name="Ask">Puts a question to it.</param>
internal sealed record Entry(PermutationGroup Group, int[][] Results, string[] Verbs, Func<Question, Answer> Ask)
{
    public bool MaximalIgnoresWhere { get; init; }

    /// <summary>The group that one symmetry generates.</summary>
    public PermutationGroup DrawPrescribed(Random random) =>
        PermutationGroup.Generate(Group.Degree, random.GetItems([.. Group.Elements()], 1));
}

/// <summary>A search under the rules of a question, with its results as sets of atoms.</summary>
/// <param name="List">Its classes.</param>
/// <param name="Verify">Its counts, made twice.</param>
/// <param name="Minimize">The least cost.</param>
/// <param name="ClassOf">The class of a set.</param>
/// <param name="CountDownset">The counts of its downset, which throws if that cannot hold the rules.</param>
internal sealed record Answer(
    Func<SearchOptions, (int[] Set, int Size)[]> List,
    Func<SearchOptions, SearchSummary> Verify,
    Func<long?> Minimize,
    Func<int[], (int[] Set, int Size)> ClassOf,
    Func<SearchSummary> CountDownset)
{
    public static Answer Of<T>(
        Search<T> search,
        Func<T,
        int[]> atoms,
        Func<long?> minimize,
        Func<int[],
        Orbit<T>> classOf,
        Func<SearchSummary> countDownset)
    {
        (int[], int) Read(Orbit<T> orbit) => (atoms(orbit.Representative), (int)orbit.Size);
        return new(
            options => [.. search.Enumerate(options).Select(Read)],
            options => search.Verify(options),
            minimize,
            set => Read(classOf(set)),
            countDownset);
    }
}
