using SymLex.Applications;

namespace SymLex.Tests;

/// <summary>A small colouring problem under a random mix of all rules, with its classes by brute force.</summary>
internal sealed class RandomColoring
{
    private readonly List<Func<int[], bool>> _tests = [];
    private readonly int _siteCount, _colorCount;
    private readonly Random _random;
    private readonly PermutationGroup _group;
    private readonly int[] _orbitOfSite;

    // The first colours are treated alike by every rule, and are interchangeable if there are several.
    private readonly int _alikeCount;
    private readonly PermutationGroup _symmetries;
    private Func<int, bool>? _partOfContent;

    public RandomColoring(Random random, bool hasOnlyContent = false)
    {
        _random = random;
        _colorCount = random.Next(1, 5);
        _siteCount = random.Next(1, _colorCount > 2 ? 7 : 10);
        _alikeCount = random.Next(3) == 0 ? random.Next(1, _colorCount + 1) : 1;
        _group = random.Group(_siteCount, maxOrder: 24);
        _symmetries = _group;
        _orbitOfSite = new PointOrbits(_group).Minima();
        Search = Colorings.Of(Enumerable.Range(0, _siteCount), Enumerable.Range(0, _colorCount)).UpTo(_group);
        if (Interchanges)
        {
            Search = Search.Interchanging([.. Enumerable.Range(0, _alikeCount)]);
        }

        Action[] rules = hasOnlyContent ? [AddContent, AddRange, AddAllowed] : [AddContent, AddRange, AddAllowed, AddApart, AddPairs];
        foreach (var add in rules.Where(_ => random.Next(hasOnlyContent ? 2 : 3) == 0))
        {
            add();
        }

        if (!hasOnlyContent && random.Next(5) == 0)
        {
            AddLambdas();
        }

        if (!hasOnlyContent && random.Next(5) == 0)
        {
            var prescribed = random.Group(_siteCount);
            Search = Search.InvariantUnder(prescribed);
            _symmetries = _group.Normalizer(prescribed);
            _tests.Add(colors =>
                prescribed.Generators.All(generator => colors.Index().All(site => colors[generator[site.Index]] == site.Item)));
        }
    }

    public Colorings<int, int> Search { get; private set; }

    public bool HasLambdas { get; private set; }

    public bool Interchanges => _alikeCount > 1;

    public int GroupOrder => (int)(_symmetries.Order * PlainGroups.Factorial(_alikeCount));

    /// <summary>Each class as its members, and each member as the digits of its colours.</summary>
    public List<HashSet<string>> Classes()
    {
        var all = Enumerable.Range(0, _siteCount).Aggregate<int, IEnumerable<int[]>>(
            [[]], (shorter, _) => shorter.SelectMany(start => Enumerable.Range(0, _colorCount).Select(color => (int[])[.. start, color])));
        List<HashSet<string>> classes = [];
        HashSet<string> seen = [];
        foreach (int[] colors in all.Where(colors => _tests.All(test => test(colors)) && !seen.Contains(string.Concat(colors))))
        {
            var images =
                from ofSites in _symmetries.Elements()
                from ofColors in PermutationGroup.Symmetric(_alikeCount).Elements()
                let moved = ofSites.Images.ToArray().Select(site => colors[site])
                select string.Concat(moved.Select(color => color < _alikeCount ? ofColors[color] : color));
            classes.Add([.. images]);
            seen.UnionWith(classes[^1]);
        }

        return classes;
    }

    private int KindOf(int color) => color < _alikeCount ? 0 : color;

    private Func<int, int, bool> RandomTable(int oneIn)
    {
        int salt = _random.Next();
        return (first, second) => SplitMix.Mix((ulong)salt + ((ulong)first << 32) + ((ulong)second << 48)) % (ulong)oneIn == 0;
    }

    private Func<int, bool> RandomPart()
    {
        var isLeftOut = RandomTable(3);
        return _random.Next(2) == 0 ? static _ => true : site => !isLeftOut(_orbitOfSite[site], 0);
    }

    private void AddContent()
    {
        var isInPart = RandomPart();
        int rest = Enumerable.Range(0, _siteCount).Count(isInPart);
        int[] counts = new int[_colorCount];
        Array.Fill(counts, _alikeCount == _colorCount ? rest / _alikeCount : _random.Next((rest / _alikeCount) + 1), 0, _alikeCount);
        for (rest -= counts.Sum(); rest > 0 && _alikeCount < _colorCount; rest--)
        {
            counts[_random.Next(_alikeCount, _colorCount)]++;
        }

        if (rest == 0)
        {
            Search = Search.WithContentOn(isInPart, counts);
            _tests.Add(colors => counts.Index().All(color => CountOf(color.Index, colors, isInPart) == color.Item));
            _partOfContent = isInPart;
        }
    }

    private void AddRange()
    {
        // On the same sites, it would take the place of the content.
        var isInPart = RandomPart();
        int size = Enumerable.Range(0, _siteCount).Count(isInPart);
        if (_partOfContent is not null && Enumerable.Range(0, _siteCount).All(site => isInPart(site) == _partOfContent(site)))
        {
            return;
        }

        int kind = KindOf(_random.Next(_colorCount));
        int least = _random.Next((size / _alikeCount) + 1);
        int most = _random.Next(3) == 0 || _alikeCount == _colorCount ? int.MaxValue : least + _random.Next(3);
        foreach (int color in Enumerable.Range(0, _colorCount).Where(color => KindOf(color) == kind))
        {
            Search = Search.WithRange(color, least, most, isInPart);
            _tests.Add(colors => CountOf(color, colors, isInPart) >= least && CountOf(color, colors, isInPart) <= most);
        }
    }

    private void AddAllowed()
    {
        var forbids = RandomTable(4);
        Search = Search.Allowing(Allows);
        _tests.Add(colors => colors.Index().All(site => Allows(site.Index, site.Item)));

        bool Allows(int site, int color) => !forbids(_orbitOfSite[site], KindOf(color));
    }

    private void AddApart()
    {
        var areNeighbors = RandomRelation();
        int kind = KindOf(_random.Next(_colorCount));
        int[] apart = _random.Next(2) == 0 ? [] : [.. Enumerable.Range(0, _colorCount).Where(color => KindOf(color) == kind)];
        Search = Search.KeepingApart(areNeighbors, apart);
        bool IsKeptApart(int color) => apart.Length == 0 || apart.Contains(color);
        AddTestOfPairs((first, second) =>
            !(areNeighbors(first.Site, second.Site) && first.Color == second.Color && IsKeptApart(first.Color)));
    }

    private void AddPairs()
    {
        var areRelated = RandomRelation();
        var clash = RandomTable(4);
        Search = Search.Pairwise((first, second) => Fit(first, second) && Fit(second, first));
        AddTestOfPairs(Fit);

        bool Fit((int Site, int Color) first, (int Site, int Color) second) =>
            !areRelated(first.Site, second.Site) || !clash(KindOf(first.Color), KindOf(second.Color));
    }

    private void AddLambdas()
    {
        int most = _random.Next(1, _siteCount + 1);
        HasLambdas = true;
        if (_random.Next(2) == 0)
        {
            Search = Search.Where(part => part.CountBy(static site => site.Color).All(same => same.Value <= most));
            _tests.Add(colors => colors.CountBy(static color => color).All(same => same.Value <= most));
        }
        else
        {
            Search = Search.Accepting(coloring => coloring.DistinctBy(static site => site.Color).Count() != most);
            _tests.Add(colors => colors.Distinct().Count() != most);
        }
    }

    private Func<int, int, bool> RandomRelation()
    {
        int[] orbitOfPair = new PointOrbits(_group.OnTuples(2)).Minima();
        var holds = RandomTable(5);
        return (first, second) => holds(orbitOfPair[(first * _siteCount) + second], 0);
    }

    private void AddTestOfPairs(Func<(int Site, int Color), (int Site, int Color), bool> fit) =>
        _tests.Add(colors => colors.Index().All(first => colors.Index().All(second => first.Index == second.Index || fit(first, second))));

    private static int CountOf(int color, int[] colors, Func<int, bool> isInPart) =>
        colors.Index().Count(site => site.Item == color && isInPart(site.Index));
}
