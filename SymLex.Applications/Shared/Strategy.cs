using System.Collections;

namespace SymLex.Applications;

/// <summary>A built-in search whose tables are built. It can be probed and then run without building them twice.</summary>
/// <param name="userRules">What the user has added.</param>
internal abstract class Strategy<TPart, TResult>(SearchRules<TPart, TResult> userRules) : Search<TResult>
    where TPart : allows ref struct
{
    private readonly Lock _gate = new();
    private (SearchPlan<TResult> Plan, Reader<TPart, TResult> Reader)? _classFinder;

    /// <summary>The symmetries of the points.</summary>
    protected abstract PermutationGroup Group { get; }

    protected virtual Invariance Invariance => Invariance.Proven;

    /// <summary>The user's own values, which lambdas may look at; null if there are none.</summary>
    protected virtual IEnumerable? Values => null;

    /// <summary>The user's rules, with any of the question that the downset does not hold.</summary>
    protected virtual SearchRules<TPart, TResult> Rules => userRules;

    public SearchPlan<TResult> Plan(SearchOptions options)
    {
        var reader = CreateReader();
        return Rules.Plan(Compile(options), CreateReader, reader.Result, options) with
        {
            Group = Group,
            Labels = reader.Labels,
            Size = reader.Size,
            Stabilizer = result => reader.Stabilizer(result, Group),
            Invariance = Invariance,
            Values = userRules.IsMember is null && userRules.IsResult is null ? null : Values,
            Identity = userRules.Identify(Identity),
            States = PlanStates(options),
        };
    }

    /// <summary>Null for an object that is no result.</summary>
    public Orbit<TResult>? FindClass(TResult result)
    {
        lock (_gate)
        {
            _classFinder ??= (Plan(new SearchOptions()), CreateReader());
            var (plan, reader) = _classFinder.Value;
            int[]? subset = reader.Encode(result);
            if (subset is null)
            {
                return null;
            }

            var found = plan.FindClass(subset);
            return found is not null && reader.StandsFor(subset, result) ? found : null;
        }
    }

    protected sealed override SearchPlan<TResult> Prepare(SearchOptions options, CancellationToken cancellationToken) => Plan(options);

    /// <summary>The downset with its group and pruners as type arguments, so that they are inlined.</summary>
    protected abstract SubsetSearch Compile(SearchOptions options);

    /// <summary>What builds the downset's problem for the frontier method; null if there is none.</summary>
    protected virtual Func<CountPlan>? PlanStates(SearchOptions options) => null;

    protected abstract Reader<TPart, TResult> CreateReader();

    /// <summary>
    /// Everything built in, except the group, that decides the results and the numbering of the
    /// elements. Stored files depend on this text.
    /// </summary>
    protected abstract string Identity();
}
