using System.Runtime.CompilerServices;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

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
    private const int LeastTrials = 200;
    private const int MostTrials = 10_000;

    // FsCheck runs this many trials at a time, unless the user has said how many there are.
    private const int TrialsPerBatch = 50;

    // In the units of Trial.Work: what a law may spend, and what each input costs before any subset is looked at.
    private const long WorkBudget = 1_500_000;
    private const long WorkPerInput = 100;

    // A filter tries again by recursion, so a hopeless one needs a deep stack to fail without ending the process.
    private const int GeneratorStackBytes = 256 << 20;
    private static readonly TimeSpan GeneratorPatience = TimeSpan.FromSeconds(10);

    /// <summary>Throws if some input has a violation, or none has put the law to the test.</summary>
    /// <param name="evidence">What an input must have for that, such as "a result".</param>
    /// <param name="findViolations">Describes each way in which the law fails for an input; only the first is asked for.</param>
    /// <param name="law">The name of the law.</param>
    public void Run(string evidence, Func<TInput, Trial, IEnumerable<string>> findViolations, [CallerMemberName] string law = "")
    {
        RequireAnInput(law);

        // Shrinking moves on only from failures, so the last one is the smallest.
        LawViolationException? smallest = null;
        var trial = new Trial(seed);
        int done = 0;
        int discarded = 0;
        for (ulong batch = 0; smallest is null && !IsOver(done, discarded, trial); batch++)
        {
            int seenBefore = done + discarded;
            Check.One(ConfigOf(batch), Prop.ForAll(inputs, Holds));
            if (done + discarded == seenBefore)
            {
                // The generator itself has discarded the whole batch.
                discarded += TrialsPerBatch;
            }
        }

        if (smallest is not null)
        {
            throw smallest;
        }

        if (!trial.HasEvidence)
        {
            throw TestedNothing(law, done == 0 ? "every input was discarded." : $"no input had {evidence}. Give it inputs that do.");
        }

        bool Holds(TInput input)
        {
            if (smallest is null && IsOver(done, discarded, trial))
            {
                return true;
            }

            trial.Work += WorkPerInput;
            (string? violation, Exception? cause) = FindFirst(() => findViolations(input, trial));
            if (IsDiscard(cause))
            {
                discarded++;
                return true;
            }

            done++;
            if (violation is null)
            {
                return true;
            }

            smallest = new($"{law} fails: {violation}\nSmallest counterexample: {Printing.Describe(input)}", input, seed, cause);
            return false;
        }
    }

    // FsCheck keeps the type of this exception to itself.
    private static bool IsDiscard(Exception? exception) =>
        exception?.GetType() is { Name: "DiscardException" } type && type.Assembly == typeof(Prop).Assembly;

    private static (string? Violation, Exception? Cause) FindFirst(Func<IEnumerable<string>> findViolations)
    {
        try
        {
            return (findViolations().FirstOrDefault(), null);
        }
        catch (Exception exception)
        {
            return ($"{exception.GetType().Name} was thrown: {exception.Message}", exception);
        }
    }

    private Config ConfigOf(ulong batch) => Config.Default
        .WithMaxTest(trials ?? TrialsPerBatch)
        .WithReplay((ulong)seed + (batch << 32), Increment)
        .WithRunner(new SilentRunner());

    private LawViolationException TestedNothing(string law, string reason) =>
        new($"{law} tested nothing: {reason}", counterexample: null, seed, cause: null);

    /// <summary>
    /// A generator whose filter passes nothing never returns, and cannot be stopped. So it is
    /// first tried on a thread that can be left behind.
    /// </summary>
    private void RequireAnInput(string law)
    {
        var thread = new Thread(DrawOneInput, GeneratorStackBytes) { IsBackground = true };
        thread.Start();
        if (!thread.Join(GeneratorPatience))
        {
            throw TestedNothing(
                law, $"the generator gave no input in {GeneratorPatience.TotalSeconds} s. Does its filter discard them all?");
        }
    }

    private void DrawOneInput()
    {
        try
        {
            _ = inputs.Generator.Sample(size: 1, numberOfSamples: 1);
        }
        catch (Exception)
        {
            // Only a generator that never returns matters here. One that throws does so again in the trials.
        }
    }

    private bool IsOver(int done, int discarded, Trial trial)
    {
        bool isWorkDone = trials is null && trial.Work >= WorkBudget && (done >= LeastTrials || trial.HasSampled);
        return done >= (trials ?? MostTrials) || discarded >= MostTrials || isWorkDone;
    }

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
