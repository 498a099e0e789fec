using System.Collections;
using System.Runtime.CompilerServices;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using SymLex.Geometry;

namespace SymLex.Testing;

/// <summary>Has FsCheck look for an input that violates a law, and shrink it.</summary>
/// <param name="inputs">Makes and shrinks inputs.</param>
/// <param name="seed">Fixes them.</param>
/// <param name="trials">Their number; null for as many as a fixed amount of work allows.</param>
internal sealed class Falsifier<TInput>(Arbitrary<TInput> inputs, int seed, int? trials)
{
    // FsCheck's generator wants an odd increment beside the seed.
    private const ulong Increment = 0x9E3779B97F4A7C15;

    // A subtle fault shows on about one small input in a thousand, so small inputs must come by the thousand.
    private const int LeastTrials = 200, MostTrials = 10_000, TrialsPerBatch = 50;
    private const long WorkBudget = 1_500_000, WorkPerInput = 100;

    /// <summary>Throws if some input has a violation, or none has put the law to the test.</summary>
    /// <param name="evidence">What an input must have for that, such as "a result".</param>
    /// <param name="findViolations">Describes each way in which the law fails for an input; only the first is asked for.</param>
    /// <param name="law">The name of the law.</param>
    public void Run(string evidence, Func<TInput, Trial, IEnumerable<string>> findViolations, [CallerMemberName] string law = "")
    {
        // Shrinking moves on only from failures, so the last one is the smallest.
        LawViolationException? smallest = null;
        var trial = new Trial(seed);
        int done = 0;
        bool Holds(TInput input)
        {
            if (smallest is null && IsOver(done++, trial))
            {
                return true;
            }

            trial.Work += WorkPerInput;
            (string? violation, Exception? cause) = Try(input => findViolations(input, trial), input);
            smallest = violation is null ? smallest : new($"{law} fails: {violation}\nSmallest counterexample: {Describe(input)}", input, seed, cause);
            return violation is null;
        }

        for (ulong batch = 0; smallest is null && !IsOver(done, trial); batch++)
        {
            var config = Config.Default.WithMaxTest(trials ?? TrialsPerBatch).WithReplay((ulong)seed + (batch << 32), Increment);
            Check.One(config.WithRunner(new SilentRunner()), Prop.ForAll(inputs, Holds));
        }

        if (smallest is not null || !trial.HasEvidence)
        {
            throw smallest ?? new($"{law} tested nothing: no input had {evidence}. Give it inputs that do.", counterexample: null, seed, cause: null);
        }
    }

    private static (string? Violation, Exception? Cause) Try(Func<TInput, IEnumerable<string>> findViolations, TInput input)
    {
        try
        {
            return (findViolations(input).FirstOrDefault(), null);
        }
        catch (Exception exception)
        {
            return ($"{exception.GetType().Name} was thrown: {exception.Message}", exception);
        }
    }

    private static string Describe(object? input) => input switch
    {
        Configuration configuration => ConfigurationFile.Format(configuration).TrimEnd().ReplaceLineEndings(configuration is Chirotope ? " " : ""),
        IEnumerable items and not (string or Triangulation) => $"[{string.Join(", ", items.Cast<object?>().Select(Describe))}]",
        _ => input?.ToString() ?? "null",
    };

    private bool IsOver(int done, Trial trial) =>
        done >= (trials ?? MostTrials) || (trials is null && trial.Work >= WorkBudget && (done >= LeastTrials || trial.HasSampled));

    private sealed class SilentRunner : IRunner
    {
        public void OnStartFixture(Type fixture)
        {
        }

        public void OnArguments(int number, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> format)
        {
        }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> format)
        {
        }

        public void OnFinished(string name, TestResult result)
        {
        }
    }
}
