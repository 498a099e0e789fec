using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Benchmarks;

/// <summary>
/// Every checker on a large group of small degree, and on a small group of large degree. Tables are built anew each time.
/// </summary>
[Config(typeof(SingleRuns))]
public class LexMinBenchmarks
{
    [ParamsAllValues]
    public LexMinMethod Method { get; set; }

    private SearchOptions Options => new() { Threads = 1, LexMin = Method };

    // Compiles the code for this checker, so that a single run can be timed.
    [GlobalSetup]
    public void WarmUp()
    {
        Circuits.Of(Catalog.Cube(4)).Count(Options);
        Triangulations.Of(Catalog.Root(3)).WithCountMethod(CountMethod.Search).Count(Options);
    }

    [Benchmark]
    public SearchSummary CircuitsOfTheSixCube() => Circuits.Of(Catalog.Cube(6)).Count(Options);

    [Benchmark]
    public SearchSummary TriangulationsOfTheFourCube() =>
        Triangulations.Of(Catalog.Cube(4)).WithCountMethod(CountMethod.Search).Count(Options);

    /// <summary>The slowest checkers take minutes, and the checkers differ by far more than the noise.</summary>
    public sealed class SingleRuns : ManualConfig
    {
        public SingleRuns() => AddJob(Job.Default
            .WithStrategy(RunStrategy.ColdStart)
            .WithIterationCount(1)
            .WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: false)));
    }
}
