using System.Diagnostics;
using System.Numerics;

namespace SymLex;

/// <summary>One worker's way from a rank to its result: at each state, the counts of the choices say which one holds it.</summary>
/// <remarks>
/// Draws pass the same states again and again.
/// So what was found there is kept in a map, and the walker only catches up where that ends.
/// </remarks>
/// <param name="state">A finished count.</param>
/// <param name="map">Shared by all workers.</param>
internal sealed class Unranker(CountState state, StateMap map)
{
    private readonly List<int> _choices = [];
    private readonly List<int> _elements = [];
    private FixedResults? _results;
    private StateWalker? _walker;
    private int _walkerDepth;

    /// <summary>The elements, in increasing order.</summary>
    public int[] Unrank(FixedResults results, BigInteger rank)
    {
        if (results != _results)
        {
            _results = results;
            _walker = null;
        }

        _choices.Clear();
        _elements.Clear();
        _walkerDepth = 0;

        // The start has no key of its own, and the salt alone is that of a state whose key is zero.
        StateMap.Fork? fork = map.ForkAt(results.Salt.Scrambled());
        while (fork is not null)
        {
            var ways = fork.Ways ?? FindWays(fork);
            int choice = 0;
            while (rank >= ways[choice].Count)
            {
                rank -= ways[choice].Count;
                choice++;
            }

            _choices.Add(choice);
            _elements.AddRange(ways[choice].Elements);
            fork = ways[choice].Next;
        }

        _elements.Sort();
        return rank.IsZero ? [.. _elements] : throw new UnreachableException("The counts of a state do not add up.");
    }

    private StateMap.Way[] FindWays(StateMap.Fork fork)
    {
        bool isKept = fork != map.Beyond;
        var walker = CatchUp();
        int childDepth = _walkerDepth + 1;
        var ways = new StateMap.Way[walker.ChoiceCount(_walkerDepth)];
        for (int choice = 0; choice < ways.Length; choice++)
        {
            var kind = walker.Step(_walkerDepth, choice);
            StateMap.Fork? next = null;
            if (kind == StateKind.Open)
            {
                next = isKept ? map.ForkAt(walker.ExactKeyOf(childDepth) + _results!.Salt) : map.Beyond;
            }

            int[] elements = kind == StateKind.Dead ? [] : [.. walker.ElementsAddedAt(childDepth)];
            ways[choice] = new(ValueShape.ReadCount(walker.ValueAt(childDepth, kind)), elements, next);
        }

        if (isKept)
        {
            map.Keep(fork, ways);
        }

        return ways;
    }

    private StateWalker CatchUp()
    {
        _walker ??= _results!.CreateWalker(state.Memo, state.Rule);
        while (_walkerDepth < _choices.Count)
        {
            _walker.Step(_walkerDepth, _choices[_walkerDepth]);
            _walkerDepth++;
            _walker.Branch(_walkerDepth);
        }

        return _walker;
    }
}
