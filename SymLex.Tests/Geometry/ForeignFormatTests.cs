using System.Text;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class ForeignFormatTests
{
    private const string Triangle = "[[1,0,1],[0,1,1],[-1,-1,1]]";
    private const string Rays = "[[1,0],[0,1],[-1,-1]]";
    private const string Square = "{{0,1,2},{1,2,3}}";
    private const string BareList = "3 2\n1 0\n0 1\n-1 -1\n4 2\n1 0\n0 1\n-1 0\n0 -1";
    private const string Ext = "V-representation\nbegin\n3 3 integer\n1 0 1\n0 1 1\n-1 -1 1\nend\n";

    private static readonly string[][] Readable =
    [
        ["2 3  M:4 3 N:10 3\n 1 0 -1\n 0 1 -1\n", Triangle],
        ["3 2  Vertices of P\n1 0\n0 1\n-1 -1", Triangle],
        ["<pre><b>Result:</b>\n2 3 M:4 3 N:10 3\n1 0 -1\n0 1 -1\n</pre>", Triangle],
        ["3 3 my points\n1 0 0\n0 1 0\n0 0 1", "[[1,0,0,1],[0,1,0,1],[0,0,1,1]]"],
        ["amb_space 3\npolytope 3\n1 0\n0 1\n-1 -1\nHilbertSeries", Triangle],
        ["amb_space 2\nvertices 3\n2 0 2\n0 1 1\n-3 -3 3", Triangle],
        ["amb_space 2\ncone 3\n1 0\n0 1\n-1 -1\ngrading\n1 1", Rays],
        ["amb_space 2\ncone transpose 3\n1 0 -1\n0 1 -1", Rays],
        ["amb_space auto\ncone\n[[1,0],[0,1],\n[-1,-1]]", Rays],
        ["/* 1 try\ninequalities */ amb_space 3\npolytope 3\n1 0\n0 1/* c */\n-1 -1\n/* old\npolytope 1\n2 2\n*/", Triangle],
        ["amb_space 2 cone 3 1 0 0 1 -1 -1 total_degree Volume", Rays],
        ["amb_space 2\ncone [[1,0],[0,1]]\ncone\n1\n-1\n-1\ngrading unit_vector 2\npolynomial x[1]*x[2];", Rays],
        ["amb_space 2\ncone unit_matrix\ncone 1 sparse\n1..2:-1;\nexpansion_degree 4", Rays],
        ["amb_space 2\ncone 3 sparse\n1:1;\n2:1;\n2:-1 1:-1;", Rays],
        ["amb_space 2\nvertices 1\n0 0 1\ncone 1\n1 1", "[[0,0,1],[1,1,0]]"],
        [
            "DIM = 2\nCOMMENT\n3 points\nvertices\nCONV_SECTION\n(  1)  12/ 12 0\n(  2)0 3 / 3\n-2 /2 -1\nEND\n"
                + "strong validity table\n1 | **.",
            Triangle,
        ],
        ["COMMENT\n3 points\nDIM = 2\nVALID\n0 0\nCONV_SECTION\n1 0\n0 1\n-1 -1\nEND", Triangle],
        ["Names:\nx y\nVertices:\n1 0\n0 1\n-1 -1\nMaps:\ny x\nx y", Triangle],
        ["DIM = 2\n\nCONV_SECTION\n(  1) 1 0\n(2) 0 1\n-1 -1\nEND", Triangle],
        ["DIM = 2\nCONE_SECTION\n1 1\nCONV_SECTION\n0 0\nEND", "[[0,0,1],[1,1,0]]"],
        ["Vertices:\n0 0\nRays:\n1 1", "[[0,0,1],[1,1,0]]"],
        ["Rays:\n1 0\n0 1\n-1 -1", Rays],
        ["Vertices from the inequalities\n1 0\n0 1\n-1 -1", Triangle],
        [Ext + "linearity 0\nincidence", Triangle],
        [Ext + "permutation group\n2\n 1 2\n 1 2 3\n0", Triangle + "\n[[1,0,2],[1,2,0]]"],
        ["""{"name": "a", "dim": 2, "tags": ["x"], "rays": [], "_old": [1], "points": [[1,0,1],[0,1,1],[-1,-1,1]]}""", Triangle],
        [
            """{"_ns": {"polymake": []}, "VERTICES": [["1","0"],["0","1"],["-1","-1"]], "LINEALITY_SPACE": [{"cols": 2}], "GKZ": [1]}""",
            Rays,
        ],
        ["Names:\nx y\nVertices:\n0 0\n1 1\n2 4", "[[0,0,1],[1,1,1],[2,4,1]]"],
        ["  left right\n0 1 0\n1 0 1\n2 -1 -1", Triangle],
        [Triangle + "[[]]", Triangle],
    ];

    private static readonly string[] Triangulations =
    [
        $"T[0]:=[0->4,3:{Square}];",
        $"(2.0): [0->4,3:{Square}] gkz: [1,2,2,1]",
        "cells = np.array([[0, 1, 2], [1, 2, 3]])",
        "[[(0, 1, 2), (1, 2, 3)]]",
        "(<0,1,2>, <1,2,3>)",
        """{"_ns": {}, "_type": "common::Array<Set<Int>>", "data": [[0,1,2],[1,2,3]]}""",
        """{"_type": "polytope::Polytope", "FACETS": [["0","1","0"]], "TRIANGULATION": [{"FACETS": [[0,1,2],[1,2,3]]}]}""",
        """{"MAXIMAL_CELLS": [[0,1,2],[1,2,3],{"cols": 4}]}""",
    ];

    [TestCaseSource(nameof(Readable))]
    public void AFileIsReadAsItsProgramMeansIt(string text, string expected) =>
        Assert.That(InTopcomsFormat(ConfigurationFile.Parse(text)), Is.EqualTo(expected));

    [TestCase("2 3\n1 0 -1\n0 1 -1", "--points")]
    [TestCase("2 3 M:4\n1 0 -1", "row 2 of 2")]
    [TestCase("2 3 M:4\n1 0 -1\n0 1 -1\n2 3 M:4\n1 0 -1\n0 1 -1", "4:1: expected one polytope")]
    [TestCase("100001 3 M:4\n1 0 -1", "100,000")]
    [TestCase("amb_space 2\ninequalities 2\n1 0\n0 1", "inequalities")]
    [TestCase("amb_space 2\ncone 2\n1 0\n0 1\nequations 1\n1 1", "equations")]
    [TestCase("amb_space 2\ncone 3\n1 0\n0 1", "3 rows of 2 numbers")]
    [TestCase("amb_space 2\ninequalities\n[[1,0],[0,1]]", "inequalities")]
    [TestCase("amb_space 3\npolytope 1\n1 0\nnonnegative", "4:1: expected points or rays, but found a section of nonnegative")]
    [TestCase("amb_space 2\ncone 1\n1 0\nhom_constraints 1\n1 1 >= 0", "hom_constraints")]
    [TestCase("amb_space 2\ncone 1\n1 0\ninequalities unit_matrix", "inequalities")]
    [TestCase("amb_space 2\ncone 1\n1 0\nnew_type 1\n1 1", "'new_type'")]
    [TestCase("amb_space 2\ncone 1\n1 0\nNewGoal\n1 1", "5:1: expected a keyword of Normaliz")]
    [TestCase("amb_space 3\npolytope 3\n1 0 1\n0 1 1", "3:1: expected rows of 2 numbers")]
    [TestCase("amb_space 3\ncone 1\n1 0 1\npolytope 1\n0 1", "either a polytope or other generators")]
    [TestCase("amb_space 2\ncone 1 sparse\n3:1;", "a column from 1 to 2")]
    [TestCase("amb_space 100000\ncone unit_matrix", "2,000,000 coordinates")]
    [TestCase("amb_space 1\ncone 2000000000 sparse", "2,000,000 coordinates")]
    [TestCase("amb_space auto\ncone unit_matrix", "size is known")]
    [TestCase("2\n2\n1 0\n0 1\nintegral_closure", "Normaliz's old syntax")]
    [TestCase("2\n2\n1 0\n0 1\n4", "Normaliz's old syntax")]
    [TestCase("3 2\n1 0\n0 1\n1 1\npolytope", "Normaliz's old syntax")]
    [TestCase("DIM = 3\nCONV_SECTION\n1 0\n0 1\nEND", "1:1: expected DIM = 2")]
    [TestCase("DIM = 3\nVertices:\n1 0\n0 1", "1:1: expected DIM = 2")]
    [TestCase("DIM = 2\nCONV_SECTION\n1 0\nNEW_SECTION\nEND", "'NEW_SECTION'")]
    [TestCase("DIM = 2\nCONV_SECTION\n1 0\nEND\nCONV_SECTION\n0 1", "no section after END")]
    [TestCase("FACETS\n0 1 0\n0 0 1\n1 -1 -1", "facets")]
    [TestCase("Reduced Vertices:\n0 1\n1 1", "reduced vertices")]
    [TestCase("Polyhedron(ieqs=[[0,1,0],[0,0,1],[1,-1,-1]])", "inequalities")]
    [TestCase(Ext + "partial_enum 1 3", "linearity")]
    [TestCase("equality 1 3\n" + Ext, "linearity")]
    [TestCase(Ext + "permutation group\n1\n 1 4\n0", "a row from 1 to 3")]
    [TestCase("""{"vertices": [[1,0],[1,1]], "rays": [[0,1]]}""", "1:29: expected one list that holds all points and rays")]
    [TestCase("""{"_ns": {}, "POINTS": [[1,0]], "INPUT_LINEALITY": [{"1": "1"}, {"cols": 2}]}""", "INPUT_LINEALITY")]
    [TestCase("""{"points": [[1,0],[1,1]], "more": {"points": [[1,2]]}}""", "the member \"more\"")]
    [TestCase("""{"points": [[1,0],[1,1]], "homogeneous": false}""", "--coordinates")]
    [TestCase("""{"points": [[1,0],[1,1]], "generators": "(0 1)"}""", "a list of generators")]
    [TestCase("""{"_ns": {"Oscar": ["", "1.0"]}, "_type": "Polyhedron", "data": {"POINTS": [[1,0]]}}""", "OSCAR")]
    [TestCase(Ext + "project 1 2", "'project'")]
    [TestCase(Ext + Ext, "8:1: expected an option of cdd or lrs")]
    [TestCase("4 1 1 1 1 M:35 4 N:5 4\n5 1 1 1 2 M:34 6 N:6 5", "poly.x -v")]
    [TestCase("5 1 1 1 1 1\n6 1 1 1 1 2", "weight system")]
    [TestCase("3 1 1 1 0 0 0  3 0 0 0 1 1 1", "weight system")]
    [TestCase("5 1 1 1 1 1 /Z5: 0 1 2 3 4", "weight system")]
    [TestCase("3 2  Equations of P\n2 -1 1\n-1 3 2\n-1 -2 2", "'Equations of P'")]
    [TestCase("3 3  Pairing matrix of vertices and equations of P\n5 0 0\n0 5 0\n0 0 5", "'Pairing matrix")]
    [TestCase("2 3\n1 0 -1\n0 1 -1\n2 4\n1 0 -1 0", "expected one polytope")]
    [TestCase("2 3\n1 0 -1\n0 1 -1", "--points columns --coordinates homogeneous")]
    [TestCase("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1\n2 2 1", "Matrix Market")]
    [TestCase("Moment curve\n0 0 0\n1 1 1\n2 4 8", "counts the rows")]
    [TestCase("Parabola\n0 0\n1 1\n2 4", "counts the rows")]
    [TestCase("M:5 4 N:35 4\nM:6 4 N:39 4", "PALP's summary")]
    public void WhatCouldBeMisreadIsRefused(string text, string message) =>
        Assert.That(() => ConfigurationFile.Parse(text), Throws.InstanceOf<InputFormatException>().With.Message.Contains(message));

    [TestCase("[[1,0,-1],[0,1,-1],[1,1,1]]")]
    [TestCase("2 3\n1 0 -1\n0 1 -1")]
    [TestCase("1,0,-1\n0,1,-1")]
    public void PointsMayBeColumns(string text) =>
        Assert.That(InTopcomsFormat(ConfigurationFile.Parse(text, new() { HasPointsInColumns = true })), Is.EqualTo(Triangle));

    [TestCase("3 3\n1 0 0\n0 1 0\n1 1 2", "--points columns --coordinates homogeneous")]
    [TestCase("4 3\n1 0 0\n0 1 0\n1 1 2\n0 0 1", "--points columns --coordinates homogeneous")]
    [TestCase("x,y,z\n0,0,\n1,0,\n0,1,", "no data: column 3")]
    [TestCase("x,y,z\n0,,0\n1,,0\n0,,1", "no data: column 2")]
    [TestCase("""{"unit": "cm", "points": [[1,0],[1,1]]}""", "these members: unit")]
    [TestCase("Cone\n1 0\n0 1", "If it is a title")]
    [TestCase("amb_space 2\ncone_and_lattice 2\n2 0\n0 2", "all integer vectors")]
    public void WhatIsPassedOverOrInDoubtIsSaid(string text, string remark)
    {
        var file = ConfigurationFile.Parse(text);
        Assert.That(file.Notes.Concat(file.Warnings), Has.One.Contains(remark));
    }

    [TestCase("Group([ (1,2) ])", "(0 1)", "from 1")]
    [TestCase("Group([ (1,3,2) ]);", "(0 2 1)", "from 1")]
    [TestCase("g := Group((2,3), ());;", "(1 2)", "from 1")]
    [TestCase("Group([ (0)(1,2) ])", "(1 2)", "holds a 0")]
    [TestCase("[ (1,2) ]", "(1 2)", "from 0")]
    public void GapCountsFromOneUnlessThereIsAZero(string text, string generator, string note)
    {
        List<string> notes = [];
        var group = ConfigurationFile.ReadSymmetries(InputText.FromString(text), degree: 3, static _ => true, notes.Add);
        Assert.That(group, Is.EqualTo(PermutationGroup.Generate(3, Permutation.Parse(3, generator))));
        Assert.That(notes, Has.One.Contains(note));
    }

    [Test]
    public void GapsLabelsHoldForTheDegreeAndInErrors()
    {
        Assert.That(ConfigurationFile.ReadGroup(InputText.FromString("Group([ (1,2,3,4) ])")).Degree, Is.EqualTo(4));
        Assert.That(() => ConfigurationFile.Parse(Triangle + "Group([ (1,4) ])"), Throws.Exception.Message.Contains("a label from 1 to 3"));
        Assert.That(
            () => ConfigurationFile.Parse("[[0,1],[1,1],[2,1]] Group([ (1,2) ])"),
            Throws.Exception.Message.Contains("add the cycle (0)"));
    }

    [TestCase(BareList, new[] { 3, 4 })]
    [TestCase("2 3\n1 0 -1\n0 1 -1\n2 4\n1 0 -1 0\n0 1 0 -1\n3 2\n1 0\n0 1\n-1 -1", new[] { 3, 4, 3 })]
    [TestCase("3 2\n1 0\n0 1\n-1 -1\n4 2\n1 1", new[] { 6 })]
    [TestCase("3 2\n1 0\n0 1\n-1 -1\n1 2\n1 1", new[] { 6 })]
    [TestCase("4 1 1 2\n3 1 1 1\n5 1 1 1\n0 0 0 0", new[] { 4 })]
    public void BareSizeLinesMakeAListOnlyIfTheyFit(string text, int[] pointCounts)
    {
        using var stream = StreamOf(text);
        Assert.That(ConfigurationFile.ReadAll(stream).Select(static file => file.Configuration.Count), Is.EqualTo(pointCounts));
    }

    [TestCaseSource(nameof(Triangulations))]
    public void TriangulationsAreReadAsOthersWriteThem(string text)
    {
        var triangulations = ConfigurationFile.ReadTriangulations(InputText.FromString(text), Catalog.Cube(2));
        Assert.That(triangulations.Select(read => read.ToString()), Is.EqualTo((string[])[Square]));
    }

    [Test]
    public void LongListsAreReadInBlocksAndKeepTheirLineNumbers()
    {
        const int Times = 20_000;
        static MemoryStream Repeated(string item, string end) => StreamOf(string.Concat(Enumerable.Repeat(item, Times)) + end);

        var graphsBySize = GraphFile.ReadAll(Repeated("Dhc\r\n:CcM\n", "# end")).CountBy(file => file.Graph.VertexCount);
        Assert.That(graphsBySize.Select(same => same.Value), Is.EqualTo((int[])[Times, Times]));
        Assert.That(ConfigurationFile.ReadAll(Repeated(Readable[0][0], "</pre>")).Count(), Is.EqualTo(Times));

        var error = Assert.Throws<InputFormatException>(() => _ = GraphFile.ReadAll(Repeated("Dhc\nC~\n", "Dh")).Count());
        Assert.That(error.Line, Is.EqualTo((2 * Times) + 1));
    }

    [Test]
    public void AMutatedFileGivesAResultOrTheDocumentedException() => Seeded.Check(6_000, random =>
    {
        Mutants.Read(
            random,
            [.. Readable.Select(static pair => pair[0]), BareList, "4 1 1 1 1\n5 1 1 1 2", "2\n2\n1 0\n0 1\ncone"],
            text => Assert.That(ConfigurationFile.ReadAll(StreamOf(text.Text)).All(file => file.Configuration.Rank >= 0)));
        Mutants.Read(
            random,
            Triangulations,
            text => Assert.That(ConfigurationFile.ReadTriangulations(text, Catalog.Cube(2)).All(read => read.Count > 0)));
        Mutants.Read(
            random,
            ["[0, 1/2, 3]", "1\n2\n3"],
            text => Assert.That(ConfigurationFile.ReadNumbers(text), Has.Length.LessThan(9)));
        Mutants.Read(
            random,
            ["Dhc\n:CcM\nC~", "p edge 3 1\nd 2 L2\nv 0 0\nx A 1\ne 1 2"],
            text => Assert.That(GraphFile.ReadAll(StreamOf(text.Text)).Count(), Is.Positive));
    });

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static string InTopcomsFormat(ConfigurationFile file) => ConfigurationFile.Format(file.Configuration).TrimEnd();
}
