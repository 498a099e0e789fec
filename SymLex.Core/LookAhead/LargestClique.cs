using System.Diagnostics;
using System.Numerics;

namespace SymLex;

/// <summary>Finds a largest clique by a <see cref="CliqueSolver"/> and by the search in turns.</summary>
/// <remarks>The solver has the better order, but the search can gain up to the order of the group.</remarks>
/// <param name="findLarger">The search: gives a clique that is larger than some size, or null. It starts afresh in each turn.</param>
/// <param name="onLarger">Is told each clique that is larger than all before.</param>
internal sealed class LargestClique(Func<int, int[]?> findLarger, Action<int[]> onLarger)
{
    // Under a smaller group, the solver's order gains more, unless the given one has a structure.
    private const int LeastOrderToSearch = 12;

    // The solver's first turn, which takes about a millisecond.
    private const long FirstWork = 10_000;

    // The factor by which the turns grow.
    private const long Growth = 4;

    // The search starts afresh in each turn, so its turns are longer.
    private const int SearchTimePerSolverTime = 4;

    private int _size;

    /// <param name="graph">Null to leave it to the search.</param>
    /// <param name="groupOrder">The order of the search's group.</param>
    public void Find(DegeneracyOrder? graph, BigInteger groupOrder)
    {
        if (graph is null)
        {
            Search();
            return;
        }

        var solver = new CliqueSolver(graph, size: 0);
        bool needsNoSearch = groupOrder < LeastOrderToSearch && graph.IsAsGoodAsGiven;
        for (long work = needsNoSearch ? long.MaxValue : FirstWork; ; work *= Growth)
        {
            long started = Stopwatch.GetTimestamp();
            if (solver.TryFindLargest(_size, work, () => Note(solver.Largest)))
            {
                return;
            }

            if (Turn.TryRun(SearchTimePerSolverTime * Stopwatch.GetElapsedTime(started), Search))
            {
                return;
            }
        }
    }

    private void Search()
    {
        for (int[]? larger = findLarger(_size); larger is not null; larger = findLarger(_size))
        {
            Note(larger);
        }
    }

    private void Note(int[] clique)
    {
        _size = clique.Length;
        onLarger(clique);
    }
}
