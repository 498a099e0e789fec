namespace SymLex.Geometry;

/// <summary>
/// Reads permutations: in cycles if they have round brackets, and otherwise as lists of images. They stand in one outer
/// list, or one to a line. Nothing is judged until all are read, since only all together show whether labels start at 1.
/// They do in GAP's <c>Group(...)</c>, unless it holds a 0, and nowhere else.
/// </summary>
internal sealed class GeneratorReader(Scanner scanner, int degree)
{
    public const string LabelsFromOne = "The labels seem to start at 1, but they must start at 0: subtract 1 from each.";

    private const string GapFromOne = "Group(...) is read with labels from 1, as in GAP, so its 1 is the label 0.";

    // Even the shortest generator takes as much memory as this many labels.
    private const int LabelsPerGenerator = 40;

    // Where the generators alone tell the degree, it may be at most this.
    private const int MostFoundDegree = 1_000_000;

    private readonly List<Generator> _generators = [];
    private bool _findsDegree;
    private bool _hasZero;
    private bool _isListed;
    private bool _isGapCall;

    private int FirstLabel => _isGapCall && !_hasZero ? 1 : 0;

    private int MostLabels => _findsDegree ? MostFoundDegree : degree;

    private InputText Input => scanner.Reading.Input;

    /// <summary>The number of labels that a file of generators speaks of: the length of a list of images, or else one more than the greatest label.</summary>
    public static int FindDegree(Scanner scanner)
    {
        var reader = new GeneratorReader(scanner, degree: 0) { _findsDegree = true };
        reader.Read();
        scanner.ExpectEnd("a generator or the end of the input");
        if (reader._generators.Find(static generator => generator is { AreCycles: false, Length: > 0 }) is { } images)
        {
            return images.Length;
        }

        var greatest = reader._generators.SelectMany(static generator => generator.Groups.SelectMany(static cycle => cycle)).MaxBy(static label => label.Value);
        if (greatest is null)
        {
            throw scanner.Error("a generator, which tells the number of labels");
        }

        // A label 0 that is fixed could not be told from labels that start at 1.
        if (!reader._hasZero && !reader._isGapCall)
        {
            throw reader.Input.Error(reader._generators[0].Offset, "cycles that hold the label 0", "none", $"{LabelsFromOne} If 0 is fixed, write it as a cycle (0).");
        }

        return greatest.Value < MostFoundDegree
            ? greatest.Value + 1 - reader.FirstLabel
            : throw reader.Input.Error(greatest.Offset, $"a label below {MostFoundDegree}");
    }

    public void Read()
    {
        _isGapCall = TryTakeGapCall();
        _isListed = scanner.Peek() is '[' or '{' && !char.IsAsciiDigit(scanner.PeekSecond());
        char closing = _isListed ? scanner.TakeOpening("a list") : Scanner.End;
        while (scanner.Peek() is var next && (char.IsAsciiDigit(next) || next is '(' or '[' || (next == '{' && _isListed)))
        {
            scanner.Reading.CountLabels(scanner.Position, Math.Max(degree, LabelsPerGenerator));
            _generators.Add(next == '(' ? ReadCycles(endsWithLine: !_isListed && !_isGapCall) : ReadImages());
            scanner.SkipPunctuation();
        }

        if (_isListed && !scanner.TryTake(closing))
        {
            throw scanner.Error($"a generator or '{closing}'");
        }

        // polymake writes [[]] for no generators.
        _generators.RemoveAll(generator => generator is { AreCycles: false, Length: 0 } && degree > 0);
        if (_isGapCall)
        {
            scanner.Take(')');
        }
    }

    /// <summary>Reads the number of generators, and then each on a line, as cycles such as <c>1 2,3 4</c> on labels from 1.</summary>
    public void ReadSymPol()
    {
        for (int count = scanner.TakeInteger("the number of generators"); count > 0; count--)
        {
            var generator = new Generator(scanner.NextOffset(), AreCycles: true) { Groups = { new() } };
            scanner.Reading.CountLabels(generator.Offset, Math.Max(degree, LabelsPerGenerator));
            do
            {
                int offset = scanner.NextOffset(), label = scanner.TakeInteger("a row of the generator's cycles");
                generator.Groups[^1].Add(label > 0 && label <= degree ? new Label(offset, label - 1) : throw Input.Error(offset, $"a row from 1 to {degree}"));
                generator.Length = generator.Length < degree ? generator.Length + 1 : throw TooLong(offset);
                if (!scanner.IsOnLaterLine(offset) && scanner.TryTake(','))
                {
                    generator.Groups.Add([]);
                }
            }
            while (scanner.Peek() != Scanner.End && !scanner.IsOnLaterLine(generator.Offset));

            _generators.Add(generator);
        }

        _hasZero = true;
    }

    /// <summary>The configuration with the generators that were read, if there were any and they are wanted.</summary>
    public Configuration AttachTo(Configuration configuration) =>
        !scanner.Reading.Options.IgnoreGenerators && ToGroup(configuration.IsSymmetry) is { } group
            ? configuration.WithVerifiedSymmetries(group)
            : configuration;

    /// <summary>Null if there is no generator.</summary>
    public PermutationGroup? ToGroup(Func<Permutation, bool> isSymmetry)
    {
        bool mayBeTuples = _isListed && FirstLabel == 0 && degree > 1 && _generators.TrueForAll(MayBeTuple);
        if (mayBeTuples && _generators.Find(generator => !IsIncreasing(generator)) is { } tuple)
        {
            throw Input.Error(tuple.Offset, "images in square brackets, or cycles with spaces for commas", "what may be either");
        }

        List<Permutation> permutations = _generators.ConvertAll(generator => ToPermutation(generator, FirstLabel));
        int failing = permutations.FindIndex(permutation => !isSymmetry(permutation));
        if (failing >= 0)
        {
            throw NoSymmetry(failing, permutations[failing], isSymmetry);
        }

        NoteFirstLabel();
        return permutations.Count == 0 ? null : PermutationGroup.Generate(degree, permutations);
    }

    /// <summary>Takes <c>Group(</c>, which may be assigned to a name.</summary>
    private bool TryTakeGapCall()
    {
        int start = scanner.Position;
        if (scanner.TakeName().IsEmpty || !scanner.TryTake(":="))
        {
            scanner.Position = start;
        }

        return scanner.TryTake("Group(");
    }

    private InputFormatException NoSymmetry(int index, Permutation permutation, Func<Permutation, bool> isSymmetry)
    {
        const int LongestQuote = 200;
        string cycles = permutation.ToString();
        string quote = FirstLabel == 0 && cycles.Length < LongestQuote ? $", {cycles}," : "";
        string advice = "Correct it. Generators that are only meant to give the symmetries can be left out, to have those detected.";
        if (FirstLabel == 1)
        {
            advice = $"{GapFromOne} If the labels start at 0, add the cycle (0) to a generator.";
        }
        else if (!_hasZero && _generators.TrueForAll(generator => isSymmetry(ToPermutation(generator, firstLabel: 1))))
        {
            advice = LabelsFromOne;
        }

        return Input.Error(_generators[index].Offset, "a symmetry of the input", $"that generator {index + 1}{quote} is none", advice);
    }

    /// <summary>Says where the labels start, wherever the generators look like GAP's.</summary>
    private void NoteFirstLabel()
    {
        var notes = scanner.Reading.Notes;
        if (FirstLabel == 1)
        {
            notes.Add(GapFromOne);
        }
        else if (_isGapCall)
        {
            notes.Add("Group(...) is read with labels from 0, since it holds a 0.");
        }
        else if (!_hasZero && _generators.Exists(static generator => generator is { AreCycles: true, HasCommas: true }))
        {
            notes.Add("The cycles are read with labels from 0. If they start at 1, as in GAP, put Group(...) around them.");
        }
    }

    private static bool IsIncreasing(Generator generator) => generator.Groups[0].Index().All(entry => entry.Item.Value == entry.Index);

    // Python's [(1, 0, 2), (0, 2, 1)] are images, but GAP's are cycles.
    private bool MayBeTuple(Generator generator) => generator is { AreCycles: true, HasCommas: true, Groups: [var cycle] } && cycle.Count == degree;

    private Generator ReadCycles(bool endsWithLine)
    {
        var generator = new Generator(scanner.Position, AreCycles: true);
        int end;
        do
        {
            ReadLabels(generator, scanner.TakeOpening("'('"));
            end = scanner.Position;
        }
        while (scanner.Peek() == '(' && !(endsWithLine && scanner.IsOnLaterLine(end)));
        return generator;
    }

    private Generator ReadImages()
    {
        var generator = new Generator(scanner.Position, AreCycles: false);
        ReadLabels(generator, Scanner.IsOpening(scanner.Peek()) ? scanner.TakeOpening("'['") : null);
        return generator;
    }

    // Without a closing bracket, the labels end with the line.
    private void ReadLabels(Generator generator, char? closing)
    {
        List<Label> labels = [];
        generator.Groups.Add(labels);
        for (int end = scanner.Position; closing is { } bracket ? !scanner.TryTake(bracket) : char.IsAsciiDigit(scanner.Peek()) && !scanner.IsOnLaterLine(end);)
        {
            int offset = scanner.NextOffset();
            labels.Add(new Label(offset, scanner.TakeInteger($"a label or '{closing}'")));
            _hasZero |= labels[^1].Value == 0;
            end = scanner.Position;
            generator.HasCommas |= scanner.TryTake(',');
            if (++generator.Length > MostLabels + 1)
            {
                throw TooLong(offset);
            }
        }

        if (labels.Count == 0 && generator.Groups.Count > MostLabels + 1)
        {
            throw TooLong(scanner.Position);
        }
    }

    private InputFormatException TooLong(int offset) => Input.Error(offset, $"a permutation of the {MostLabels} labels", "more than that");

    private Permutation ToPermutation(Generator generator, int firstLabel)
    {
        if (!generator.AreCycles && generator.Length != degree)
        {
            throw Input.Error(generator.Offset, $"{degree} images, one for each label", $"{generator.Length}");
        }

        int[] images = SubsetOrder.First(degree);
        bool[] isSeen = new bool[degree];
        foreach (List<Label> labels in generator.Groups)
        {
            for (int i = 0; i < labels.Count; i++)
            {
                int label = labels[i].Value - firstLabel;
                if (label >= degree || isSeen[label])
                {
                    throw label >= degree
                        ? Input.Error(labels[i].Offset, $"a label from {firstLabel} to {firstLabel + degree - 1}", advice: AdviceOn(labels[i]))
                        : Input.Error(labels[i].Offset, "each label once in a generator", $"{labels[i].Value} again");
                }

                isSeen[label] = true;
                images[generator.AreCycles ? label : i] = generator.AreCycles ? labels[(i + 1) % labels.Count].Value - firstLabel : label;
            }
        }

        return new Permutation(images);
    }

    private string? AdviceOn(Label tooLarge) => tooLarge.Value == degree && !_hasZero ? LabelsFromOne : null;

    private sealed record Label(int Offset, int Value);

    /// <summary>A generator as it was written: its cycles, or its one list of images.</summary>
    private sealed record Generator(int Offset, bool AreCycles)
    {
        public List<List<Label>> Groups { get; } = [];

        public int Length { get; set; }

        public bool HasCommas { get; set; }
    }
}
