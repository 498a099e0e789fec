namespace SymLex.Geometry;

/// <summary>Reads sets of simplices such as <c>{{0,1,2},{1,2,3}}</c>, each perhaps after TOPCOM's <c>T[0] :=</c>.</summary>
internal static class TriangulationReader
{
    public const string Expected = "a triangulation such as {{0,1,2},{1,2,3}}";

    public static List<Triangulation> ReadAll(Scanner scanner, int count)
    {
        List<Triangulation> triangulations = [];
        for (scanner.SkipPunctuation(); TrySkipName(scanner) || Scanner.IsOpening(scanner.Peek()); scanner.SkipPunctuation())
        {
            triangulations.Add(Read(scanner, count));
        }

        return triangulations;
    }

    public static Triangulation ReadOne(InputText text)
    {
        var scanner = new Scanner(new Reading(text, new ReadOptions()));
        Triangulation triangulation = Read(scanner, int.MaxValue);
        scanner.ExpectEnd("the end of the text");
        return triangulation;
    }

    private static bool TrySkipName(Scanner scanner)
    {
        if (!scanner.TryTake("T["))
        {
            return false;
        }

        do
        {
            scanner.TakeInteger("an index");
        }
        while (scanner.TryTake(','));
        scanner.Take(']');
        scanner.TryTake(':');
        scanner.Take('=');
        return true;
    }

    private static Triangulation Read(Scanner scanner, int count)
    {
        int start = scanner.NextOffset();
        char closing = scanner.TakeOpening(Expected);
        List<int> labels = [];
        int? size = null;
        do
        {
            int offset = scanner.NextOffset(), before = labels.Count;
            ReadSimplex(scanner, count, labels);
            if (labels.Count - before != (size ??= labels.Count))
            {
                throw scanner.Reading.Input.Error(offset, $"{size} vertices, as the first simplex has", $"{labels.Count - before}");
            }

            scanner.TryTake(',');
        }
        while (!scanner.TryTake(closing));

        // The object takes as much memory as several labels do.
        scanner.Reading.CountLabels(start, 8);
        try
        {
            return new Triangulation(size.Value, [.. labels]);
        }
        catch (ArgumentException)
        {
            throw scanner.Reading.Input.Error(start, "distinct simplices with distinct vertices", "a repeat in this triangulation");
        }
    }

    private static void ReadSimplex(Scanner scanner, int count, List<int> labels)
    {
        char closing = scanner.TakeOpening("a simplex such as {0,1,2}");
        while (!scanner.TryTake(closing))
        {
            int offset = scanner.NextOffset(), label = scanner.TakeInteger($"a label or '{closing}'");
            scanner.Reading.CountLabels(offset, 1);
            labels.Add(label < count
                ? label
                : throw scanner.Reading.Input.Error(offset, $"a label from 0 to {count - 1}", advice: label == count ? GeneratorReader.LabelsFromOne : null));
            scanner.TryTake(',');
        }
    }
}
