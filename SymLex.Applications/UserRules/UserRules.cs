using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The lambdas that were given to a <see cref="BuiltInSearch{TSelf, TPart, TResult}"/>.</summary>
internal sealed record UserRules<TPart, TResult>
    where TPart : allows ref struct
{
    public ImmutableArray<Func<TPart, bool>> PartTests { get; init; } = [];

    public ImmutableArray<Func<TResult, bool>> ResultTests { get; init; } = [];

    public ImmutableArray<Func<TPart, Pruning>> Pruners { get; init; } = [];

    public Func<TResult, long>? Cost { get; init; }

    public Func<TPart, long>? LowerBound { get; init; }

    public string? Name { get; init; }

    public bool HasLambdas => HasConditions || !Pruners.IsEmpty;

    public bool HasConditions => !PartTests.IsEmpty || !ResultTests.IsEmpty;

    /// <summary>What stored files know the search by; null if it has conditions but no name. They depend on this text.</summary>
    public Func<string>? Identify(Func<string> builtIn) =>
        Name is not null ? () => FormattableString.Invariant($"{builtIn()}\n{Name}\n{PartTests.Length} {ResultTests.Length}")
        : HasConditions ? null
        : builtIn;

    public bool Allows(TPart part)
    {
        foreach (var test in PartTests)
        {
            if (!test(part))
            {
                return false;
            }
        }

        return true;
    }

    public bool Accepts(TResult result)
    {
        foreach (var test in ResultTests)
        {
            if (!test(result))
            {
                return false;
            }
        }

        return true;
    }
}
