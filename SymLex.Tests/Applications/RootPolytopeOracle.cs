using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Counts the central triangulations of a root polytope of dimension 4 or 5 by the diagonals of its squares.</summary>
/// <remarks>
/// A facet is the product of two simplices: the roots that lead from some nodes to all others. Neighbouring facets share a simplex or
/// a prism, so they fit together if they agree on the diagonals of their common squares. The squares without the last node
/// form the equator. Once those are decided, the facets that lead from that node are independent of those that lead to it.
/// </remarks>
internal sealed class RootPolytopeOracle
{
    private readonly int _nodeCount;

    // Those of the equator come first, and then those that lead from the last node. A set bit is the diagonal that keeps the order.
    private readonly Square[] _squares;
    private readonly int _equatorCount;

    public RootPolytopeOracle(int dimension)
    {
        _nodeCount = dimension + 1;
        var squares =
            from source in PairsOf([.. Enumerable.Range(0, _nodeCount)])
            from target in PairsOf([.. Enumerable.Range(0, dimension)])
            where !source.Intersect(target).Any()
            orderby source[1], target[1], source[0], target[0]
            select new Square(source[0], source[1], target[0], target[1]);
        _squares = [.. squares];
        _equatorCount = _squares.Count(square => square.SecondSource < dimension);
    }

    public long CountTotal()
    {
        var equator = RulesOf(_nodeCount - 1, static _ => true);
        var upperHalf = RulesOf(_nodeCount, sources => sources.Contains(_nodeCount - 1));
        var unseen = new HashSet<long>();
        Complete(equator, 0, 0, _equatorCount, unseen);

        Permutation[] relabelings = [.. PermutationGroup.Symmetric(_nodeCount - 1).Elements()];
        List<(long Diagonals, int Size)> classes = [];
        foreach (long diagonals in unseen.ToArray().Where(unseen.Contains))
        {
            long[] members = [.. relabelings.SelectMany(relabeling => ImagesOf(diagonals, relabeling)).Distinct()];
            unseen.ExceptWith(members);
            classes.Add((diagonals, members.Length));
        }

        // Reversing all roots turns the lower half into an upper one.
        return classes.AsParallel().Sum(same => same.Size * CountUpper(same.Diagonals) * CountUpper(Reversed(same.Diagonals)));

        long CountUpper(long diagonals) => Complete(upperHalf, diagonals, _equatorCount, _squares.Length, found: null);
    }

    private static IEnumerable<int[]> PairsOf(int[] nodes) =>
        from first in nodes from second in nodes where first < second select new[] { first, second };

    /// <summary>The ways to decide the squares from one on, each counted once for every way to triangulate the facets.</summary>
    private static long Complete(List<Rule>[] rulesBySquare, long diagonals, int square, int end, HashSet<long>? found)
    {
        if (square == end)
        {
            found?.Add(diagonals);
            return 1;
        }

        long count = 0;
        for (long bit = 0; bit < 2; bit++)
        {
            long decided = diagonals | (bit << square);
            long ways = 1;
            foreach (var rule in rulesBySquare[square])
            {
                ways *= rule.WaysOf(decided);
            }

            count += ways == 0 ? 0 : ways * Complete(rulesBySquare, decided, square + 1, end, found);
        }

        return count;
    }

    /// <summary>For each square, the facets that it belongs to, as far as they are decided with it.</summary>
    private List<Rule>[] RulesOf(int nodeCount, Func<int[], bool> isWanted)
    {
        var rules = Array.ConvertAll(_squares, static _ => new List<Rule>());
        for (int set = 1; set < (1 << nodeCount) - 1; set++)
        {
            int[] sources = [.. Enumerable.Range(0, nodeCount).Where(node => ((set >> node) & 1) == 1)];
            int[] targets = [.. Enumerable.Range(0, nodeCount).Except(sources)];
            if (!isWanted(sources))
            {
                continue;
            }

            int[] squares = [.. Enumerable.Range(0, _squares.Length).Where(square => _squares[square].IsIn(sources, targets))];
            int[] patterns = [.. PatternsOf(sources, targets, squares)];
            for (int count = 1; count <= squares.Length; count++)
            {
                rules[squares[count - 1]].Add(new Rule(squares[..count], patterns, isWhole: count == squares.Length));
            }
        }

        return rules;
    }

    /// <summary>For each triangulation of a facet, a bit for each of its squares.</summary>
    private IEnumerable<int> PatternsOf(int[] sources, int[] targets, int[] squares)
    {
        List<(int Source, int Target)> roots = [.. from source in sources from target in targets select (source, target)];
        var vectors = roots.Select(root =>
            Enumerable.Range(0, _nodeCount).Select(node => node == root.Source || node == root.Target ? 1 : 0));
        var search = Triangulations.Of(PointConfiguration.FromVectors(vectors)).UpTo(PermutationGroup.Trivial(roots.Count));
        foreach (var (triangulation, _) in search.Enumerate(new() { Threads = 1 }))
        {
            yield return squares.Index().Sum(square => HasOrderedDiagonal(triangulation, _squares[square.Item]) ? 1 << square.Index : 0);
        }

        bool HasOrderedDiagonal(Triangulation triangulation, Square square) => triangulation.Any(simplex =>
            simplex.Contains(roots.IndexOf((square.FirstSource, square.FirstTarget)))
            && simplex.Contains(roots.IndexOf((square.SecondSource, square.SecondTarget))));
    }

    private long[] ImagesOf(long diagonals, Permutation relabeling)
    {
        long image = 0;
        foreach (var (index, (firstSource, secondSource, firstTarget, secondTarget)) in _squares.Take(_equatorCount).Index())
        {
            int[] sources = [relabeling[firstSource], relabeling[secondSource]];
            int[] targets = [relabeling[firstTarget], relabeling[secondTarget]];
            long flip = (sources[0] < sources[1]) == (targets[0] < targets[1]) ? 0 : 1;
            var square = new Square(sources.Min(), sources.Max(), targets.Min(), targets.Max());
            image |= (((diagonals >> index) & 1) ^ flip) << Array.IndexOf(_squares, square);
        }

        return [image, Reversed(image)];
    }

    private long Reversed(long diagonals)
    {
        long image = 0;
        for (int index = 0; index < _equatorCount; index++)
        {
            var (firstSource, secondSource, firstTarget, secondTarget) = _squares[index];
            image |= ((diagonals >> index) & 1) << Array.IndexOf(_squares, new(firstTarget, secondTarget, firstSource, secondSource));
        }

        return image;
    }

    private readonly record struct Square(int FirstSource, int SecondSource, int FirstTarget, int SecondTarget)
    {
        public bool IsIn(int[] sources, int[] targets) =>
            sources.Contains(FirstSource) && sources.Contains(SecondSource)
            && targets.Contains(FirstTarget) && targets.Contains(SecondTarget);
    }

    /// <summary>What a facet says of its first squares: whether they can be completed or, if they are all, in how many ways.</summary>
    private sealed class Rule
    {
        private readonly int[] _squares;
        private readonly int[] _ways;

        public Rule(int[] squares, int[] patterns, bool isWhole)
        {
            _squares = squares;
            _ways = new int[1 << squares.Length];
            foreach (int start in patterns.Select(pattern => pattern % _ways.Length))
            {
                _ways[start] = isWhole ? _ways[start] + 1 : 1;
            }
        }

        public int WaysOf(long diagonals)
        {
            long pattern = 0;
            for (int place = 0; place < _squares.Length; place++)
            {
                pattern |= ((diagonals >> _squares[place]) & 1) << place;
            }

            return _ways[pattern];
        }
    }
}
