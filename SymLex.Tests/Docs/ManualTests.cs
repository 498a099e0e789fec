using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SymLex.Tests;

/// <summary>Compiles and runs each C# block of the README and the docs. A text block right after it is its exact output.</summary>
[NonParallelizable]
public partial class ManualTests
{
    // What a new console project has by default.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    // Under another name, the samples cannot see the internals that this assembly sees.
    private static readonly Lazy<CSharpCompilation> Template = new(() => CSharpCompilation.Create(
        "Sample",
        [CSharpSyntaxTree.ParseText(ImplicitUsings)],
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        where IsOfferedToUsers().IsMatch(Path.GetFileName(path))
        select MetadataReference.CreateFromFile(path),
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, optimizationLevel: OptimizationLevel.Release, nullableContextOptions: NullableContextOptions.Enable)));

    [Test]
    public void TheManualHasSamples() => Assert.That(Samples().Count(), Is.Positive);

    [TestCaseSource(nameof(Samples))]
    public void ASampleCompilesWithoutWarningsAndPrintsWhatThePageSays(string source, string? expectedOutput)
    {
        using var image = new MemoryStream();
        var emitted = Template.Value.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source)).Emit(image);
        Assert.That(emitted.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Select(diagnostic => diagnostic.ToString()), Is.Empty);

        string output = Run(Assembly.Load(image.ToArray()));
        if (expectedOutput is not null)
        {
            Assert.That(output, Is.EqualTo(expectedOutput));
        }
    }

    private static IEnumerable<TestCaseData> Samples() =>
        from page in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Manual"), "*.md").Order()
        from sample in Sample().Matches(File.ReadAllText(page).ReplaceLineEndings("\n")).Index()
        let output = sample.Item.Groups["output"]
        select new TestCaseData(sample.Item.Groups["source"].Value, output.Success ? output.Value : null)
            .SetArgDisplayNames(Path.GetFileName(page), $"block {sample.Index + 1}");

    /// <summary>Runs a program in an empty folder, since it may write files, and returns what it prints.</summary>
    private static string Run(Assembly program)
    {
        (TextWriter console, string folder, CultureInfo culture) = (Console.Out, Environment.CurrentDirectory, CultureInfo.CurrentCulture);
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("symlex-sample-");
        using var output = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        try
        {
            Console.SetOut(output);
            (Environment.CurrentDirectory, CultureInfo.CurrentCulture) = (scratch.FullName, CultureInfo.InvariantCulture);
            program.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, binder: null, [Array.Empty<string>()], culture: null);
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
            (Environment.CurrentDirectory, CultureInfo.CurrentCulture) = (folder, culture);
            scratch.Delete(recursive: true);
        }
    }

    [GeneratedRegex(@"^```csharp\n(?<source>.*?)^```$(\s*^```text\n(?<output>.*?)^```$)?", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Sample();

    [GeneratedRegex(@"^(System\.|netstandard|FsCheck\.dll|FSharp\.Core|SymLex\.(Core|Geometry|Applications|Testing)\.)")]
    private static partial Regex IsOfferedToUsers();
}
