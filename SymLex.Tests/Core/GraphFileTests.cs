using System.Text;
using FsCheck;
using FsCheck.Fluent;
using SymLex.Testing;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SymLex.Tests;

public class GraphFileTests
{
    // A triangle with a tail.
    private static readonly Graph Paw = Graph.FromEdges(4, [(0, 1), (0, 2), (1, 2), (2, 3)]);

    private static readonly string[] Spellings =
    [
        "Cx\n",
        ">>graph6<<Cx",
        "# paw\r\n\"Cx\",,\r\n\r\n",
        ":CcM",
        "c a paw (1 2)\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
        "Paw\n\np,col,4,8\ne,1,2,\ne,3,1,\nc\ne,2,3,\ne,3,4,\n,,,\n",
        "p edge 4 6\nn 1 5\ne 1 2 7\ne 2 1\ne 1 3\ne 2 3\ne 3 4\ne 4 4",
        "0 1\n0 2\n1 2\n2 3",
        "Figure 7\n\n```text\n0 1\n0 2\n1 2\n2 3\n```",
        "1\t2\r1\t3\r2\t3\r3\t4\r",
        "\uFEFFsep=;\nTable 1\nu;v\n\"10\";\"20\"\n10;30\n;\n20;30\n30;45;\n",
        "0-1\n0 -- 2\n1 - 2 # base\n2->3\n",
        "[(0, 1), (0, 2),\n (1, 2), (2, 3)]",
        "{{1,2},{1,3},{2,3},{3,4}}",
        "0 1 {}\n0 2 {'weight': 3}\n1 2 {}\n2 3 {}",
        "0.0 1.0\n0.000000000000000000e+00 2.000000000000000000e+00\n1 2\n2 3",
        ",source,target\n0,0,1\n1,0,2\n2,1,2\n3,2,3",
        "Weight;From;To\n0,5;0;1\n1,5;0;2\n2;1;2\n7;2;3",
        "source target\n3 3\n0 1\n0 2\n1 2\n2 3",
        "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0",
        "Graph 1, order 4.\n0110\n1010\n1101\n0010",
        "4\n0110\n0010\n0001\n0000",
        "4 4\n1 0 0 0\n1 1 0 0\n1 1 1 0\n0 0 1 1",
        "array([[0., 1., 1.,\n 0.],\n [1., 0., 1.,\n 0.], [1., 1., 0., 1.], [0., 0., 1., 0.]], dtype=float32)",
        "A = [0 1 1 0; 1 0 1 0; 1 1 0 1; 0 0 1 0]",
        ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0",
        ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0",
        "   a  b  c  d\na  0  1  1  0\nb  1  0  1  0\nc  1  1  0  1\nd  0  0  1  0",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,1,1,0\n\"2\",1,0,1,0\n\"3\",1,1,0,1\n\"4\",0,0,1,0",
        "1: 2 3\n2: 1, 3\n3: 1 2 # hub\n   4\n4: 3",
        "Graph 1, order 4.\n  0 : 1 2;\n  1 : 0 2;\n  2 : 0 1 3;\n  3 : 2;",
        "g = {0: [1, 2], 1: (2,), 2: {3}}",
        "{\n \"0\": [\n1,\n2],\n \"1\": [2],\n \"2\": [\"3\"], \"3\": []\n}",
        "# adjlist\n0 1 2\n1 2\n2 3\n3",
        "%%MatrixMarket matrix coordinate pattern symmetric\n% paw\n4 4 4\n2 1\n3 1\n3 2\n4 3",
        "%MatrixMarket matrix coordinate real general\n4 4 6\n1 2 -1e-400\n3 1 .5\n3 2 1\n4 3 2\n4 1 0.0e5\n4 4 1",
        "%%MatrixMarket matrix array integer symmetric\n4 4\n0\n1\n1\n0\n0\n1\n0\n0\n1\n0",
    ];

    [TestCaseSource(nameof(Spellings))]
    public void EverySpellingGivesTheSameGraph(string text)
    {
        Assert.That(GraphFile.Parse(text).Graph, Is.EqualTo(Paw));
        using var wide = new MemoryStream([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)]);
        Assert.That(GraphFile.Read(InputText.FromStream(wide)).Graph, Is.EqualTo(Paw));
    }

    [Test]
    public void RenumberingIsReported()
    {
        Assert.That(GraphFile.Parse("p edge 3 1\ne 1 2").Notes, Has.One.Contains("1 to 3 are numbered 0 to 2"));
        Assert.That(GraphFile.Parse("7 5\n5 90").Labels, Is.EqualTo(new long[] { 5, 7, 90 }));
        Assert.That(GraphFile.Parse("0 1").Notes, Is.Empty);
        Assert.That(GraphFile.Parse("{0: [1, 2]}").Graph, Is.EqualTo(Graph.FromEdges(3, [(0, 1), (0, 2)])));
        Assert.That(GraphFile.Parse("n=5 $=0 g\n0: 1 2;\n1: 2.").Notes, Has.One.Contains("5 vertices, but only the 3"));
        Assert.That(GraphFile.Parse("""{"n": 4, "edges": [[0,1],[1,2]]}""").Notes, Has.One.Contains("4 vertices, but only the 3"));
    }

    [TestCase("", "1:1: expected a graph")]
    [TestCase("alice bob", "1:1: expected a graph")]
    [TestCase("Cx\nCx", "2:1: expected one graph")]
    [TestCase("Dx", "take 2 characters, not 1")]
    [TestCase(":~~~~~~~~", "at most 1000000 vertices")]
    [TestCase("p edge 2000000000 0", "1:8: expected at most 1000000 vertices")]
    [TestCase("p edge 3 3\ne 1 2", "1:10: expected 3 edges, as this line says, but found 1")]
    [TestCase("p edge 3 1\ne 0 1", "2:3: expected a vertex from 1 to 3")]
    [TestCase("p edge 3 1\ne 1", "2:4: expected a vertex, but found nothing more")]
    [TestCase("p cnf 3 1\n1 2 0", "1:3: expected the line 'p edge")]
    [TestCase("e 1 2", "an edge before it")]
    [TestCase("0 1 1\n0 2 1\n1 2 1", "1:5: expected 2 columns, but found 3")]
    [TestCase("1 2 1\n2 3 1\n3 1 1", "1:5: expected 2 columns, but found 3")]
    [TestCase("0 1\n1 2 5\n2 0", "2:5: expected 2 columns, but found 3")]
    [TestCase("0 1 1\n1 0 1\n1 2 0", "3:3: expected 0 or 1")]
    [TestCase("0 1 1\n1 0 1", "expected 3 rows of 3 entries, but found 6 entries")]
    [TestCase("0 1 1\n1 0\n1 1 0 0", "3:1: expected 3 rows of 3 entries")]
    [TestCase("0 1 1\n1 0 1\n1 1 0\n0 0 0", "4:1: expected 3 rows of 3 entries, but found more rows")]
    [TestCase("4\n0 1 1\n1 0 1\n1 1 0", "a square matrix of 4 rows")]
    [TestCase("0 1 0\n0 0 1\n1 0 0", "rows 1 and 2 disagree")]
    [TestCase(",a,b,c\na,0,1,1\nc,1,0,1\nb,1,1,0", "3:1: expected a whole row, with the label")]
    [TestCase("1: 2\n1: 3", "2:1: expected one list for each vertex")]
    [TestCase("1: 2:5\n2: 1:5", "without weights")]
    [TestCase("{0: {1: 5}, 1: {0: 5}}", "without weights")]
    [TestCase("{0: [(1, 5)], 1: [(0, 5)]}", "without weights")]
    [TestCase("{0: [1], 1: [0", "a closing bracket")]
    [TestCase("1: 2\n2: 1 -3", "2:6: expected a vertex number")]
    [TestCase("1: 2\n2: 1\n3 4", "3:1: expected a vertex and a colon")]
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n2 3 0", "2:3: expected a square matrix")]
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n2000000 2000000 0", "at most 1000000 vertices")]
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2", "as many entries as the size line says")]
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n2 2 0\n1 2", "3:1: expected as many entries")]
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1", "from 1 to 2")]
    [TestCase("%%MatrixMarket vector coordinate real general\n2 1\n1 1", "a banner such as")]
    [TestCase("3\n0 1\n1 2\n2 0", "1:2: expected a vertex number")]
    [TestCase("[((0, 1), (1, 2)), ((0, 1), (0, 2)), ((0, 2), (1, 2))]", "as if they were vertices")]
    [TestCase("(0, 1) (1, 2)\n(0, 1) (0, 2)\n(0, 2) (1, 2)", "as if they were vertices")]
    [TestCase("&DI?AO?", "digraph6")]
    [TestCase(">>digraph6<<&DI?AO?", "digraph6")]
    [TestCase(":CcM\n;o", "incremental sparse6")]
    [TestCase("3 2\n0 1\n1 2", "counts of 3 vertices and 2 edges")]
    [TestCase("O 1\n1 2", "1:1: expected an edge as two vertex numbers")]
    [TestCase("a,b\nNaN,2\n1,3", "2:1: expected an edge as two vertex numbers")]
    [TestCase("source,target\nn/a,x\n1,3", "2:1: expected a vertex number")]
    [TestCase("source,target\n#N/A,2\n1,3", "2:1: expected a vertex number")]
    [TestCase("0 1\n1 -2", "2:3: expected a vertex number")]
    [TestCase("0 1\n1 2.5", "2:3: expected a vertex number")]
    [TestCase("0;1\n1.000;2", "2:1: expected a vertex number")]
    [TestCase("source,target,weight\n1,,5", "expected 3 columns, as in the header")]
    public void BadOrAmbiguousFilesAreRefusedWithTheirPlace(string text, string message) =>
        Assert.That(() => GraphFile.Parse(text), Throws.TypeOf<InputFormatException>().With.Message.Contains(message));

    [Test]
    public void BinaryDimacsIsRefusedByName([Values(0, 64)] byte row)
    {
        using var stream = new MemoryStream([.. "15\nc x\np edge 2 1\n"u8, row, 128]);
        Assert.That(() => GraphFile.ReadAll(stream).ToList(), Throws.TypeOf<InputFormatException>().With.Message.Contains("binary DIMACS"));
    }

    [Test]
    public void MatricesAndListsOfAnyWidthGiveTheirGraph() => Seeded.Check(40, random =>
    {
        int size = random.GetItems([3, 10, 11, 65, 100, 101, 111], 1)[0];
        var graph = Graph.FromAdjacency(size, (_, _) => random.Next(2) == 0);
        int[] vertices = ImageArrays.Identity(size);
        string Row(int row, string separator) => string.Join(separator, vertices.Select(column => graph.AreAdjacent(row, column) ? 1 : 0));
        string Matrix(string separator) => string.Join('\n', vertices.Select(row => Row(row, separator)));
        string lists = string.Join('\n', vertices.Select(vertex => $"{vertex}: {string.Join(' ', graph.Neighbors(vertex).ToArray())}"));

        foreach (string text in (string[])[Matrix(""), Matrix(","), $"{size}\n{Matrix("")}", $"{size}\n{Matrix(" ")}", lists])
        {
            Assert.That(GraphFile.Parse(text).Graph, Is.EqualTo(graph));
        }
    });

    [Test]
    public void ADenseMatrixIsHeldToTheLimitOnEdges()
    {
        const int Size = 5_800;
        string matrix = string.Concat(Enumerable.Repeat($"{new string('1', Size)}\n", Size));
        Assert.That(() => GraphFile.Parse(matrix), Throws.TypeOf<InputFormatException>().With.Message.Contains("16777216 edges"));
    }

    [Test]
    public void AMutatedFileGivesAResultOrTheDocumentedException() =>
        Seeded.Check(10_000, static random => Mutants.Read(random, Spellings, static text =>
        {
            GraphFile file = GraphFile.Read(text);
            Assert.That(file.Labels, Has.Length.EqualTo(file.Graph.VertexCount));
        }));

    [Property(Replay = "23,29")]
    public Property WritingThenReadingIsTheIdentity() =>
        Prop.ForAll(Arbitraries.Graphs(9), Gen.Elements(0, 0, 54, 60).ToArbitrary(), AssertThatEachFormatKeeps);

    // The extra vertices take the graph to either side of 63, where graph6 starts to write a longer count.
    private static void AssertThatEachFormatKeeps(Graph small, int extra)
    {
        Graph graph = Graph.FromEdges(small.VertexCount + extra, small.Edges().Select(edge => (edge.First, edge.Second + extra)));
        Assert.That(GraphFile.Parse(GraphFile.FormatDimacs(graph)).Graph, Is.EqualTo(graph));
        Assert.That(GraphFile.Parse(GraphFile.FormatGraph6(graph)).Graph, Is.EqualTo(graph));
        if (graph.EdgeCount > 0)
        {
            GraphFile list = GraphFile.Parse(string.Join('\n', graph.Edges()));
            var labelled = list.Graph.Edges().Select(edge => ((int)list.Labels[edge.First], (int)list.Labels[edge.Second]));
            Assert.That(labelled, Is.EqualTo(graph.Edges()));
        }
    }
}
