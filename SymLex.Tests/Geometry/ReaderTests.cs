using System.Text;
using SymLex.Geometry;
using static SymLex.Tests.RandomConfigurations;

namespace SymLex.Tests;

public class ReaderTests
{
    private static readonly Rational[][] Points = [[3, new(-1, 2), 1], [0, 2, 1], [new(5, 4), 0, 1]];

    private static readonly string[] Forms =
    [
        "[[3,-1/2,1],[0,2,1],[5/4,0,1]]",
        "# comment\n[\n [3, -1 / 2, 1], // first\n [0\t2  1]\n [1.25e0, 0, 1],\n]\n[],\n",
        "Three points (2026)\npoints = np.array([[ 3.  , -0.5 ,  1.  ],\n [0., 2., 1.],\n [1.25, 0., 1.]], dtype=float)",
        "[(3, Fraction(-1, 2), 1), (0, 2, 1), (Rational(5, 4), 0, 1)]",
        "pts = {{3, -0.5`, 1}, (* middle *) {0, 2, 1}, {125*^-2, 0, 1}};",
        "matrix(QQ, [[3, -1/2, 1], [0, 2, 1], [5/4, 0, 1]])",
        "[3 -1//2 1; 0 2 1; 1.25 0 1]",
        "[3, \"-1/2\", 1]\n[0, 2, 1]\n[\"5/4\", 0, 1]\n",
        "{\"name\": \"a [b\", \"more\": {\"c\": [1]}, \"generators\": null, \"points\": [[3,-0.5,1],[0,2,1],[1.25,0,1]]}",
        "* from lrs\ntriangle\nV-representation\nbegin\n***** 3 rational\n 3 -1/2 1\n0 2 1\n5/4 0 1\nend\n*Totals",
        "3,-0.5\n0,2\n1.25,0",
        "3 \u22120.5\r0\u00a02 # middle\r\r1.25 0\r",
        "3,0 -0,5\n0 2\n1,25 0\n",
        "3\t\t-0.5\n0\t2\n1.25\t0\n",
        "sep=;\r\nSurvey of 3 points;;\r\n;;\r\nx;y;\r\n3;-0,5;\r\n;;\r\n0;2;\r\n1,250;0;\r\n",
        "name,x,y,remark\n\"Café, \"\"A\"\"\",\"3\",\"-0,5\",\nP 2,0,2,\"two\nlines\"\nP 3,\"1,25\",0,\n",
        "Points of 2026 in the plane\n3 -1/2\n0 2\n5/4 0\n",
        "id,x,y\n17,3,-0.5\n4,0,2\n9,1.25,0\n",
        ",0,1\n0,3,-0.5\n1,0,2\n2,1.25,0\n",
        "\"V1\" \"V2\"\n\"1\" 3 -0.5\n\"2\" 0 2\n\"3\" 1.25 0\n",
        "| x | y |\n|---|--:|\n| 3 | -0.5 |\n| 0 | 2 |\n| 1.25 | 0 |\n",
        "A,3,-0.5\nB,0,2\nC,1.25,0\nTotal,4.25,1.5\n",
        "3\n3 -0.5\n0 2\n1.25 0\n",
    ];

    [Test]
    public void EveryFormGivesTheSamePoints([ValueSource(nameof(Forms))] string text) =>
        Assert.That(VectorsOf(ConfigurationFile.Parse(text).Configuration), Is.EqualTo(Points));

    [Test]
    public void EveryEncodingGivesTheSamePoints([Values(65001, 1200, 1201, 12000, 12001, 1252, 1250)] int codePage, [Values] bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] text = encoding.GetBytes("Höhe;Länge\r\n3;\u20130,5\r\n0;2\r\n1,25;0\r\n");
        byte[] bytes = [.. hasMark || encoding is UTF32Encoding ? encoding.Preamble : [], .. text];
        Assert.That(VectorsOf(ConfigurationFile.Read(InputText.FromStream(new MemoryStream(bytes))).Configuration), Is.EqualTo(Points));
    }

    [Test]
    [SetCulture("de-DE")]
    public void TheCultureChangesNothing() =>
        Assert.That(
            ConfigurationFile.Format(ConfigurationFile.Parse("1.500,-2\n0.25,1e3").Configuration),
            Is.EqualTo("[[3/2,-2,1],[1/4,1000,1]]\n"));

    [TestCase("", 1, 1, "points")]
    [TestCase("[[0,1],\n [1,1,1]]", 2, 3, "2 coordinates")]
    [TestCase("[[0,1],[1,1]", 1, 13, "']'")]
    [TestCase("[[0,1],[sqrt(2),1]]", 1, 9, "chirotope")]
    [TestCase("[[0,5 1,5],[1,5 2,5]]", 1, 7, "decimal")]
    [TestCase("[[[0,1],[1,1]],[[1,0]]]", 1, 16, "one list")]
    [TestCase("[[0,1],[1,1]] [[1,2]]", 1, 19, "start at 1")]
    [TestCase("[[0,1],[1,1],[2,1],[1,1]]\n(1 3)(2 4)", 2, 9, "start at 1")]
    [TestCase("[[0,1],[2,1],[1,1]]\n(1 2)", 2, 1, "start at 1")]
    [TestCase("[[0,1],[1,1],[2,1]]\n[[2,1,0],\n[1,0,2]]", 3, 1, "generator 2, (0 1), is none")]
    [TestCase("[[0,1],[1,1],[2,1]]\n[(2,1,0)]", 2, 2, "square brackets")]
    [TestCase("[[0,1],[1,1]] [] {{0,1},{1,0}}", 1, 18, "repeat")]
    [TestCase("4,3:\n++-\n[]", 3, 1, "sign 4 of 4")]
    [TestCase("4,3:\n0000", 1, 1, "all signs are zero")]
    [TestCase("4,2:\n+-++++", 1, 1, "Grassmann")]
    [TestCase("x,y\n0,0\n1,n/a\n", 3, 3, "a number")]
    [TestCase("0,O\n1,0\n5,5\n", 1, 3, "a number")]
    [TestCase(",0\n4,0\n0,4\n", 1, 1, "column 1")]
    [TestCase("#N/A,0\n1,0\n5,5\n", 1, 1, "a number")]
    [TestCase("A,1\nB,1,0\nC,5,5\n", 1, 4, "column 3")]
    [TestCase("0,0\n1,0,1\n5,5\n", 1, 4, "column 3")]
    [TestCase("0,1 cm\n5,2 cm\n", 1, 3, "a number")]
    [TestCase("1,0,0\n2,1,0\n3,0,1\n", 1, 1, "--columns 2-3")]
    [TestCase("1,234\t0\n0\t1\n", 1, 1, "--decimal-mark")]
    [TestCase("0;1.234\n0;1\n", 1, 3, "--decimal-mark")]
    [TestCase("0,5;1.234,5\n0;1\n", 1, 5, "thousands")]
    [TestCase("H-representation\nbegin\n1 2 integer\n1 0\nend", 2, 1, "V-representation")]
    [TestCase("V-representation\nbegin\n2 2 integer\n1 0\nend", 3, 1, "2 rows")]
    [TestCase("PK\u0003\u0004\0", 1, 5, "CSV")]
    [TestCase("90000,45000:\n+", 1, 1, "a sign for each subset")]
    [TestCase("V-representation\nbegin\n99999999999 3 integer\n", 3, 1, "100,000 rows")]
    [TestCase("[[1e1001]]", 1, 3, "exponent")]
    public void AFaultIsNamedWithItsPlace(string text, int line, int column, string cause)
    {
        var error = Assert.Throws<InputFormatException>(() => ConfigurationFile.Read(InputText.FromString(text, "in.txt")))!;
        Assert.That(error.Message, Does.StartWith($"in.txt:{line}:{column}: expected {error.Expected}").And.Contains(cause));
        Assert.That((error.FileName, error.Line, error.Column), Is.EqualTo(("in.txt", line, column)));
    }

    [TestCase("[", 100, "32 levels")]
    [TestCase("7", 10_001, "10,000 digits")]
    [TestCase("5 5\n", 100_001, "100,000 points")]
    [TestCase("\n", 2_000_001, "2,000,000 lines")]
    [TestCase("5,", 2_000_001, "2,000,000 coordinates")]
    [TestCase("1e999 ", 20_000, "bits in all")]
    public void LimitsAreEnforced(string piece, int repeats, string limit) =>
        Assert.That(
            () => ConfigurationFile.Parse(string.Concat(Enumerable.Repeat(piece, repeats))),
            Throws.TypeOf<InputFormatException>().With.Message.Contains(limit));

    [Test]
    public void TooManyBytesAreRefused() =>
        Assert.That(
            () => InputText.FromStream(new MemoryStream(new byte[(64 << 20) + 1])),
            Throws.TypeOf<InputFormatException>().With.Message.Contains("64 MiB"));

    [Test]
    public void OptionsSettleWhatIsAmbiguous()
    {
        static string Read(string text, ReadOptions options) =>
            ConfigurationFile.Format(ConfigurationFile.Parse(text, options).Configuration);
        Assert.That(Read("1,0\n2,1\n3,5", new() { Columns = [2] }), Is.EqualTo("[[0,1],[1,1],[5,1]]\n"));
        Assert.That(Read("1,500\t0\n0\t1", new() { HasDecimalComma = true }), Is.EqualTo("[[3/2,0,1],[0,1,1]]\n"));
        Assert.That(
            Read("2 2\n5 0\n0 1", new() { HasHeader = true, Coordinates = CoordinateKind.Homogeneous }),
            Is.EqualTo("[[5,0],[0,1]]\n"));
        Assert.That(
            Read("[[0],[1],[3]] [[1,0,2]]", new() { Coordinates = CoordinateKind.Affine, IgnoreGenerators = true }),
            Is.EqualTo("[[0,1],[1,1],[3,1]]\n"));
    }

    [TestCase("[[0,0],[1,0],[0,1]]", "--coordinates affine")]
    [TestCase("0 0\n0.5 0.866025", "2:5: 0.866025 looks like a rounded")]
    [TestCase("2 2\n5 0\n0 1", "--header")]
    public void DoubtfulInputGivesAWarning(string text, string warning) =>
        Assert.That(ConfigurationFile.Parse(text).Warnings, Has.One.Contains(warning));

    [TestCase("[[1,0,3,2],[0,2,1,3]]")]
    [TestCase("{{1, 0, 3, 2}, {0, 2, 1, 3}}")]
    [TestCase("1 0 3 2\n0 2 1 3\n")]
    [TestCase("[1,0,3,2]\n[0,2,1,3]\n")]
    [TestCase("(0 1)(2 3)\n(1 2)\n")]
    [TestCase("(0,1) (2,3), (1,2)")]
    [TestCase("Group([ (0,1)\n(2,3), (1,2) ]);")]
    public void GeneratorsAreReadAsImagesOrCycles(string text) => Assert.That(
        ConfigurationFile.ReadSymmetries(InputText.FromString(text), Catalog.Cube(2)).Generators,
        Is.EqualTo([new Permutation(1, 0, 3, 2), new Permutation(0, 2, 1, 3)]));

    [Test]
    public void TriangulationsFollowTheGenerators() => Assert.That(
        ConfigurationFile.Parse("4, 3:\n++\n--\n[]\n{{1,2,3}\n{2,1,0}}\nT[0,1] := {{0,1,3},{0,2,3}};")
            .Triangulations.Select(t => t.ToString()),
        Is.EqualTo(["{{0,1,2},{1,2,3}}", "{{0,1,3},{0,2,3}}"]));

    [Test]
    public void WritingThenReadingIsTheIdentity() => Seeded.Check(200, random =>
    {
        Rational[][] vectors = random.Vectors(7, digits: random.Next(30));
        Configuration original = random.Next(2) == 0
            ? PointConfiguration.FromVectors(vectors)
            : PointConfiguration.FromVectors(vectors).ToChirotope();
        if (random.Next(2) != 0)
        {
            original = original.WithSymmetries(original.Symmetries);
        }

        Configuration read = ConfigurationFile.Parse(ConfigurationFile.Format(original)).Configuration;
        Assert.That((read.GetType(), read.Count, read.Rank), Is.EqualTo((original.GetType(), original.Count, original.Rank)));
        Assert.That(read.ToChirotope().Signs.SequenceEqual(original.ToChirotope().Signs));
        Assert.That(read is Chirotope ? vectors : VectorsOf(read), Is.EqualTo(vectors));
        Assert.That(read.GivenSymmetries?.Generators, Is.EqualTo(original.GivenSymmetries?.Generators));
    });

    [Test]
    public void AMutatedFileGivesAResultOrTheDocumentedException() => Seeded.Check(5_000, ReadMutant);

    [Test]
    [Category("Slow"), Explicit]
    public void ManyMutatedFilesDo() => Seeded.Check(1_000_000, ReadMutant);

    private static void ReadMutant(Random random)
    {
        string[] samples =
        [
            .. Forms,
            "4,3:\n++--\n[[1,0,3,2]]\nT[0] := {{0,1,2},{1,2,3}};",
            "[[0,1],[1,1],[2,1]]\nGroup((0,2), ())\n{{0,2}}",
        ];
        var options = new ReadOptions
        {
            HasHeader = random.Next(6) switch { 0 => true, 1 => false, _ => null },
            Columns = random.Next(6) == 0 ? [3, 1] : [],
        };
        Mutants.Read(random, samples, text =>
        {
            Configuration result = ConfigurationFile.Read(text, options).Configuration;
            Assert.That(result.Rank, Is.InRange(0, result.Count));
        });
    }
}
