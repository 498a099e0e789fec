namespace SymLex.Tests.Verbs;

/// <summary>Each verb on each entry point, mixed with the others at random, against brute force.</summary>
public sealed class VerbTests
{
    private const int Cases = 12;

    private static IEnumerable<TestCaseData> VerbsOfEntries() =>
        from entry in Entries.All
        from verb in entry.Value(new Random(0)).Verbs
        select new TestCaseData(entry.Key, verb);

    [TestCaseSource(nameof(VerbsOfEntries))]
    public void AVerbMeansTheSameEverywhere(string entryName, string verb) => Seeded.Check(Cases, random =>
    {
        var entry = Entries.All[entryName](random);
        var question = Question.Draw(random, entry, verb);
        var group = question.Prescribed is { } prescribed ? entry.Group.Normalizer(prescribed) : entry.Group;
        int[][] results = question.Solve(entry);
        string[] classes = PlainOrbits.Of(results, group);
        var answer = entry.Ask(question);

        var listed = answer.List(new() { Threads = random.Next(1, 4) });
        Assert.That(listed.Select(found => PlainOrbits.Line(group.MinimalImage(found.Set).Image, found.Size)), Is.EquivalentTo(classes));
        AssertCounts(answer.Verify(new() { CountsBySize = true }), results, group);
        Assert.That(answer.Minimize(), Is.EqualTo(results.Min(result => (long?)question.Cost(result))));
        AssertClassOf(answer, listed, results, entry, group);
        AssertDownset(answer, question, classes.Length, results.Length);
    });

    private static void AssertCounts(SearchSummary summary, int[][] results, PermutationGroup group)
    {
        Assert.That(summary.BySize, Is.EqualTo(PlainOrbits.BySize(results, group)));
        Assert.That(summary.Warnings, Has.None.Contains("not closed").And.None.Contains("does not keep"));
    }

    private static void AssertClassOf(Answer answer, (int[] Set, int Size)[] listed, int[][] results, Entry entry, PermutationGroup group)
    {
        foreach (int[] result in results.TakeLast(3))
        {
            var expected = listed.Single(found => group.MinimalImage(found.Set) == group.MinimalImage(result));
            Assert.That(answer.ClassOf(result), Is.EqualTo(expected));
        }

        foreach (int[] other in entry.Results.Where(set => !results.Any(set.SequenceEqual)).TakeLast(3))
        {
            Assert.That(() => answer.ClassOf(other), Throws.ArgumentException.With.Message.Contains("no result"));
        }
    }

    // A downset holds all rules, or refuses. It never drops one.
    private static void AssertDownset(Answer answer, Question question, int classCount, int total)
    {
        try
        {
            var summary = answer.CountDownset();
            Assert.That(((int)summary.Classes, (int)summary.Total), Is.EqualTo((classCount, total)));
        }
        catch (InvalidOperationException refusal) when (refusal.Message.Contains("cannot hold", StringComparison.Ordinal))
        {
            bool hasNoRules =
                question is { HasLambdas: false, Pairwise: null, Size: null, Prescribed: null, IsMaximal: false, IsCoMinimal: false };
            Assert.That(hasNoRules, Is.False);
        }
    }
}
