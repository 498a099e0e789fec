namespace SymLex.Geometry;

/// <summary>
/// Reads permutations: in cycles if they have round brackets, and otherwise as lists of images. They stand in one outer
/// list, or one to a line. Nothing is judged until all are read, since only all together show whether labels start at 1.
/// Labels start at 1 only in GAP's <c>Group(...)</c>, and only if that holds no 0.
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

    // Whether the generators stand in one outer list.
    private bool _isListed;
    private bool _isGapCall;

    private int FirstLabel => _isGapCall && !_hasZero ? 1 : 0;

    private int MostLabels => _findsDegree ? MostFoundDegree : degree;

    private InputText Input => scanner.Reading.Input;

    /// <summary>
    /// The number of labels that a file of generators speaks of:
    /// the length of a list of images, or else one more than the greatest label.
    /// </summary>
    public static int FindDegree(Scanner scanner)
    {
        var reader = new GeneratorReader(scanner, degree: 0) { _findsDegree = true };
        reader.Read();
        scanner.ExpectEnd("a generator or the end of the input");
        if (reader._generators.Find(static generator => generator is { AreCycles: false, Length: > 0 }) is { } images)
        {
            return images.Length;
        }

        var cycles = reader._generators.SelectMany(static generator => generator.Groups);
        var greatest = cycles.SelectMany(static cycle => cycle).MaxBy(static label => label.Value);
        if (greatest is null)
        {
            throw scanner.Error("a generator, which tells the number of labels");
        }

        // A label 0 that is fixed could not be told from labels that start at 1.
        if (!reader._hasZero && !reader._isGapCall)
        {
            const string Advice = $"{LabelsFromOne} If 0 is fixed, write it as a cycle (0).";
            throw reader.Input.Error(reader._generators[0].Offset, "cycles that hold the label 0", "none", Advice);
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
        while (StartsGenerator(scanner.Peek()))
        {
            scanner.Reading.CountLabels(scanner.Position, Math.Max(degree, LabelsPerGenerator));
            _generators.Add(scanner.Peek() == '(' ? ReadCycles(endsWithLine: !_isListed && !_isGapCall) : ReadImages());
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
        int count = scanner.TakeInteger("the number of generators");
        for (int i = 0; i < count; i++)
        {
            _generators.Add(ReadSymPolCycles());
        }

        // The labels are kept as from 0, so there is no doubt where they start.
        _hasZero = true;
    }

    /// <summary>The configuration with the generators that were read, if there were any and they are wanted.</summary>
    public Configuration AttachTo(Configuration configuration)
    {
        if (scanner.Reading.Options.IgnoreGenerators)
        {
            return configuration;
        }

        PermutationGroup? group = ToGroup(configuration.IsSymmetry);
        return group is null ? configuration : configuration.WithVerifiedSymmetries(group);
    }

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

    private bool StartsGenerator(char first) => char.IsAsciiDigit(first) || first is '(' or '[' || (first == '{' && _isListed);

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
    private bool MayBeTuple(Generator generator) =>
        generator is { AreCycles: true, HasCommas: true, Groups: [var cycle] } && cycle.Count == degree;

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

    private Generator ReadSymPolCycles()
    {
        var generator = new Generator(scanner.NextOffset(), AreCycles: true);
        generator.Groups.Add([]);
        scanner.Reading.CountLabels(generator.Offset, Math.Max(degree, LabelsPerGenerator));
        do
        {
            int offset = scanner.NextOffset();
            int row = scanner.TakeInteger("a row of the generator's cycles");
            if (row < 1 || row > degree)
            {
                throw Input.Error(offset, $"a row from 1 to {degree}");
            }

            if (generator.Length >= degree)
            {
                throw TooLong(offset);
            }

            generator.Groups[^1].Add(new Label(offset, row - 1));
            generator.Length++;

            // A comma starts the next cycle.
            if (!scanner.IsOnLaterLine(offset) && scanner.TryTake(','))
            {
                generator.Groups.Add([]);
            }
        }
        while (scanner.Peek() != Scanner.End && !scanner.IsOnLaterLine(generator.Offset));
        return generator;
    }

    private Generator ReadImages()
    {
        var generator = new Generator(scanner.Position, AreCycles: false);
        char? closing = Scanner.IsOpening(scanner.Peek()) ? scanner.TakeOpening("'['") : null;
        ReadLabels(generator, closing);
        return generator;
    }

    private void ReadLabels(Generator generator, char? closing)
    {
        List<Label> labels = [];
        generator.Groups.Add(labels);
        int end = scanner.Position;
        while (!TryEndLabels(closing, end))
        {
            int offset = scanner.NextOffset();
            labels.Add(new Label(offset, scanner.TakeInteger($"a label or '{closing}'")));
            _hasZero |= labels[^1].Value == 0;
            end = scanner.Position;
            generator.HasCommas |= scanner.TryTake(',');
            generator.Length++;
            if (generator.Length > MostLabels + 1)
            {
                throw TooLong(offset);
            }
        }

        if (labels.Count == 0 && generator.Groups.Count > MostLabels + 1)
        {
            throw TooLong(scanner.Position);
        }
    }

    /// <summary>Takes the closing bracket. Where none is due, the labels end with their line, or before anything else.</summary>
    private bool TryEndLabels(char? closing, int endOfLastLabel)
    {
        if (closing is { } bracket)
        {
            return scanner.TryTake(bracket);
        }

        return !char.IsAsciiDigit(scanner.Peek()) || scanner.IsOnLaterLine(endOfLastLabel);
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
                if (label >= degree)
                {
                    string expected = $"a label from {firstLabel} to {firstLabel + degree - 1}";
                    throw Input.Error(labels[i].Offset, expected, advice: AdviceOn(labels[i]));
                }

                if (isSeen[label])
                {
                    throw Input.Error(labels[i].Offset, "each label once in a generator", $"{labels[i].Value} again");
                }

                isSeen[label] = true;
                if (generator.AreCycles)
                {
                    images[label] = labels[(i + 1) % labels.Count].Value - firstLabel;
                }
                else
                {
                    images[i] = label;
                }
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

        /// <summary>The number of labels in all groups together.</summary>
        public int Length { get; set; }

        public bool HasCommas { get; set; }
    }
}
