using System.Collections;
using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The search for the covers that a question asks for.</summary>
internal sealed class CoverStrategy<T> : Strategy<Subset<T>, Subset<T>>
{
    private readonly ImmutableArray<T> _options;
    private readonly CoverQuestion _question;
    private readonly CoverTable _table;

    public CoverStrategy(
        ImmutableArray<T> options, CoverQuestion question, SearchRules<Subset<T>, Subset<T>> rules, SearchOptions searchOptions)
        : base(rules)
    {
        _options = options;
        _question = question;
        Group = question.FindGroup(searchOptions);
        searchOptions.Phase?.Report(Phases.Tables);

        // Whether a solution is maximal depends on sets of other sizes, and on sets that are not invariant.
        var compiled = question.HasTarget ? new DataRules() : question.Data;
        var problem = question.Problem;
        if (compiled.Size is int size)
        {
            // A size is an item that every option uses.
            problem = problem.With([new CoverItem(SubsetOrder.First(options.Length), Least: size, Most: size)]);
        }

        _table = new CoverTable(problem, compiled.Prescribed, searchOptions.MemoryBudget);
        Downset = new CoverDownset(_table, _table.OnElements(Group));
    }

    public CoverDownset Downset { get; }

    protected override PermutationGroup Group { get; }

    protected override IEnumerable Values => _options;

    protected override SearchRules<Subset<T>, Subset<T>> Rules =>
        _question.HasTarget ? _question.Data.Relabel(_table.ElementNumbers).AddTo(base.Rules) : base.Rules;

    protected override SubsetSearch Compile(SearchOptions options) => Downset.Search().PruneWith(new ItemPruner());

    protected override Func<CountPlan>? PlanStates(SearchOptions options) =>
        _question.Data.IsCoMinimal ? null : () => _table.ToCountPlan(Downset.Symmetries, static _ => 1, options.MemoryBudget);

    protected override Reader<Subset<T>, Subset<T>> CreateReader() => new OptionReader<T>(_options, Downset.ElementCount, _table.Options);

    protected override string Identity()
    {
        var data = _question.Data;
        string elements = string.Join(' ', _table.Elements.Select(static options => string.Join(',', options)));
        string size = data.Size is null ? "" : $" size={data.Size}";
        string target = _question.HasTarget ? $" maximal={data.IsMaximal} fixed by {data.Prescribed}" : "";
        return $"covers {_question.Problem.Text} elements={elements}{OptionReader<T>.Identify(_options, base.Rules)}{size}{target}";
    }
}
