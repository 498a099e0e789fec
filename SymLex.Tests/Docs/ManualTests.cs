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
        new CSharpCompilationOptions(OutputKind.ConsoleApplication)
            .WithOptimizationLevel(OptimizationLevel.Release)
            .WithNullableContextOptions(NullableContextOptions.Enable)));

    [Test]
    public void TheManualHasSamples() => Assert.That(Samples().Count(), Is.Positive);

    [TestCaseSource(nameof(Samples))]
    public void ASampleCompilesWithoutWarningsAndPrintsWhatThePageSays(string source, string? expectedOutput)
    {
        using var image = new MemoryStream();
        var emitted = Template.Value.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source)).Emit(image);
        var faults = emitted.Diagnostics.Where(static diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.That(faults.Select(static fault => fault.ToString()), Is.Empty);

        string output = Run(Assembly.Load(image.ToArray()));
        if (expectedOutput is not null)
        {
            Assert.That(output, Is.EqualTo(expectedOutput));
        }
    }

    private static IEnumerable<TestCaseData> Samples() => Manual.Find(
        Sample(),
        static sample => [sample.Groups["source"].Value, sample.Groups["output"].Success ? sample.Groups["output"].Value : null]);

    /// <summary>Runs a program, and returns what it prints.</summary>
    private static string Run(Assembly program)
    {
        TextWriter console = Console.Out;
        CultureInfo culture = CultureInfo.CurrentCulture;
        using var output = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        try
        {
            Console.SetOut(output);
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            Manual.RunInEmptyFolder(() =>
                program.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, binder: null, [Array.Empty<string>()], culture: null));
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
            CultureInfo.CurrentCulture = culture;
        }
    }

    [GeneratedRegex(@"(?ms)^```csharp\n(?<source>.*?)^```$(\s*^```text\n(?<output>.*?)^```$)?")]
    private static partial Regex Sample();

    [GeneratedRegex(@"^(System\.|netstandard|FsCheck\.dll|FSharp\.Core|SymLex\.(Core|Geometry|Applications|Testing)\.)")]
    private static partial Regex IsOfferedToUsers();
}
