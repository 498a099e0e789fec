using System.Collections;
using System.Runtime.CompilerServices;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace SymLex.Testing;

/// <summary>Has FsCheck look for an input that violates a law, and shrink it.</summary>
internal sealed class Falsifier<TInput>(Arbitrary<TInput> inputs, int seed, int trials)
{
    // FsCheck's generator wants an odd increment beside the seed.
    private const ulong Increment = 0x9E3779B97F4A7C15;

    /// <summary>Throws if some input has a violation.</summary>
    /// <param name="findViolations">Describes each way in which the law fails for an input; only the first is asked for.</param>
    /// <param name="law">The name of the law.</param>
    public void Run(Func<TInput, IEnumerable<string>> findViolations, [CallerMemberName] string law = "")
    {
        // Shrinking moves on only from failures, so the last one is the smallest.
        LawViolationException? smallest = null;
        bool Holds(TInput input)
        {
            (string? violation, Exception? cause) = Try(findViolations, input);
            smallest = violation is null ? smallest : new LawViolationException(law, violation, input, Describe(input), seed, cause);
            return violation is null;
        }

        Check.One(Config.Default.WithMaxTest(trials).WithReplay((ulong)seed, Increment).WithRunner(new SilentRunner()), Prop.ForAll(inputs, Holds));
        if (smallest is not null)
        {
            throw smallest;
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

    private static string Describe(object? input) => input is IEnumerable items and not string
        ? $"[{string.Join(", ", items.Cast<object?>().Select(Describe))}]"
        : input?.ToString() ?? "null";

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
