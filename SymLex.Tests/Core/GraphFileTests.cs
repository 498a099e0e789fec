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
    [TestCase("0 1 1\n1 0 1\n1 1 0", "1:5: expected 2 columns, but found 3")]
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

    [Property(Replay = "23,29")]
    public Property WritingThenReadingIsTheIdentity() => Prop.ForAll(Arbitraries.Graphs(9), Gen.Elements(0, 0, 54, 60).ToArbitrary(), (small, extra) =>
    {
        Graph graph = Graph.FromEdges(small.VertexCount + extra, small.Edges().Select(edge => (edge.First, edge.Second + extra)));
        Assert.That(GraphFile.Parse(GraphFile.FormatDimacs(graph)).Graph, Is.EqualTo(graph));
        Assert.That(GraphFile.Parse(GraphFile.FormatGraph6(graph)).Graph, Is.EqualTo(graph));
        if (graph.EdgeCount > 0)
        {
            GraphFile list = GraphFile.Parse(string.Join('\n', graph.Edges()));
            Assert.That(list.Graph.Edges().Select(edge => ((int)list.Labels[edge.First], (int)list.Labels[edge.Second])), Is.EqualTo(graph.Edges()));
        }
    });

    [Test]
    public void DamagedFilesGiveAGraphOrTheDocumentedException() => Seeded.Check(3000, random =>
    {
        const string Alphabet = "0123456789 \n,;.-+:~?{}()'\"#epc<>";
        var text = new StringBuilder(Spellings[random.Next(Spellings.Length)]);
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int place = random.Next(text.Length + 1);
            text.Remove(place, Math.Min(random.Next(3), text.Length - place)).Insert(place, random.GetItems(Alphabet.AsSpan(), random.Next(3)));
        }

        try
        {
            GraphFile file = GraphFile.Parse(text.ToString());
            Assert.That(file.Labels, Has.Length.EqualTo(file.Graph.VertexCount));
        }
        catch (InputFormatException exception)
        {
            Assert.That(exception.Line, Is.InRange(1, text.Length + 1));
        }
    });
}
