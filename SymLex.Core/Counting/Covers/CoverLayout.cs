using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>How the state of a cover is laid out in cells of 64 bits, and what each move does to it. Workers share it.</summary>
/// <remarks>
/// First comes a bit for each option that still fits, in the order of the sweep. Then comes a flag for each quota that needs one
/// more use, and last a cell for each quota that needs a counter. A quota of at most one use needs neither: using it clears its options.
/// Effects are worked out when they are first needed, and a race only finds the same one twice.
/// </remarks>
internal sealed class CoverLayout
{
    private const int None = -1;

    private readonly CoverRules _rules;

    // For each quota, the bit of its flag or the number of its counter, or neither.
    private readonly int[] _flagOf;
    private readonly int[] _counterOf;

    // The effects that are kept: two for each option, and one for each quota.
    private readonly Effect?[] _takes;
    private readonly Effect?[] _drops;
    private readonly Effect?[] _closes;

    // The bytes that further effects may take.
    private long _room;

    /// <param name="rules">With the options in the order of the sweep.</param>
    /// <param name="seed">The keys of the cells are derived from it.</param>
    /// <param name="budget">The bytes of effects to keep.</param>
    public CoverLayout(CoverRules rules, Fingerprint seed, long budget)
    {
        _rules = rules;
        _room = budget;
        var quotas = rules.Quotas;
        _takes = new Effect[rules.OptionCount];
        _drops = new Effect[rules.OptionCount];
        _closes = new Effect[quotas.Length];

        // Flags that are near in the sweep share a cell.
        int[] inOrder = [.. Enumerable.Range(0, quotas.Length).OrderBy(place => quotas[place].Options.LastOrDefault())];
        int[] flagged = Array.FindAll(inOrder, place => !quotas[place].NeedsCounter && quotas[place].Least == 1);
        int[] counted = Array.FindAll(inOrder, place => quotas[place].NeedsCounter);
        OptionCells = Bits.WordCount(rules.OptionCount);
        FirstFlag = 64 * OptionCells;
        FirstCounterCell = OptionCells + Bits.WordCount(flagged.Length);
        _flagOf = PlacesOf(flagged, FirstFlag);
        _counterOf = PlacesOf(counted, first: 0);
        OptionsOfFlag = Array.ConvertAll(flagged, place => MasksOf(quotas[place]));
        Counters = Array.ConvertAll(counted, place => new Counter(place, MasksOf(quotas[place])));
        CountedUses = Array.ConvertAll(rules.QuotasOf, CountUses);
        Runs = FindRuns();
        StartCells = CreateStartCells();
        CellKeys = DrawCellKeys(seed);
    }

    public int OptionCells { get; }

    /// <summary>The bit of the first flag.</summary>
    public int FirstFlag { get; }

    public int FirstCounterCell { get; }

    public CellMask[][] OptionsOfFlag { get; }

    public Counter[] Counters { get; }

    /// <summary>For each option, the counters that it uses, and how often.</summary>
    public (int Counter, int Times)[][] CountedUses { get; }

    /// <summary>For each option, the choice to make when it is the first that fits.</summary>
    public Run[] Runs { get; }

    public ulong[] StartCells { get; }

    public CellKey[] CellKeys { get; }

    public int[] Sizes => _rules.Sizes;

    public int[][] Elements => _rules.Elements;

    /// <summary>Whether some quota can never be met, whatever its options.</summary>
    public bool IsContradictory => Array.Exists(_rules.Quotas, static quota => quota.Least > quota.Most);

    /// <summary>The contents of a counter's cell.</summary>
    /// <param name="need">The uses that are still needed.</param>
    /// <param name="room">Those that are still allowed, or <see cref="Quota.Unbounded"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pack(int need, int room) => ((ulong)room << 32) | (uint)need;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Need, int Room) Unpack(ulong cell) => ((int)cell, (int)(cell >> 32));

    /// <summary>Changes nothing, but has every quota looked at.</summary>
    public Effect CheckingAll() => Checking(Enumerable.Range(0, _rules.Quotas.Length), cleared: []);

    /// <summary>The effect of choosing an option, except on the counters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Effect Taking(int option) => _takes[option] ?? FindTaking(option);

    /// <summary>The effect of deciding against an option.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Effect Dropping(int option) => _drops[option] ?? FindDropping(option);

    /// <summary>The effect of deciding against all options of a quota.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Effect Closing(int quota) => _closes[quota] ?? FindClosing(quota);

    private static CellMask[] MasksOf(Quota quota) =>
        CellMask.Union(quota.Uses().ConvertAll(static use => CellMask.Of(use.Option, use.Times)));

    private Effect FindTaking(int option)
    {
        CancellationScope.ThrowIfCancellationRequested();
        List<Effect> parts = [Removing([option, .. _rules.Conflicts?[option] ?? []])];
        foreach (int quota in _rules.QuotasOf[option])
        {
            if (_flagOf[quota] != None)
            {
                parts.Add(new(Cleared: [CellMask.Of(_flagOf[quota])], Flags: [], Counters: []));
            }

            if (_rules.Quotas[quota].Most == 1)
            {
                parts.Add(Closing(quota));
            }
        }

        return Keep(Effect.Union(parts), ref _takes[option]);
    }

    private Effect FindDropping(int option) => Keep(Removing([option]), ref _drops[option]);

    private Effect FindClosing(int quota) => Keep(Removing(_rules.Quotas[quota].Options), ref _closes[quota]);

    private Effect Removing(int[] options)
    {
        HashSet<int> touched = [];
        List<CellMask> cleared = [];
        foreach (int option in options)
        {
            cleared.Add(CellMask.Of(option));
            foreach (int quota in _rules.QuotasOf[option])
            {
                touched.Add(quota);
            }
        }

        return Checking(touched, CellMask.Union(cleared));
    }

    private Effect Checking(IEnumerable<int> quotas, CellMask[] cleared)
    {
        List<CellMask> flags = [];
        List<CellMask> counters = [];
        foreach (int quota in quotas)
        {
            if (_flagOf[quota] != None)
            {
                flags.Add(CellMask.Of(_flagOf[quota]));
            }
            else if (_counterOf[quota] != None)
            {
                counters.Add(CellMask.Of(_counterOf[quota]));
            }
        }

        return new(cleared, CellMask.Union(flags), CellMask.Union(counters));
    }

    private Effect Keep(Effect effect, ref Effect? place)
    {
        if (Interlocked.Add(ref _room, -effect.Bytes) >= 0)
        {
            Volatile.Write(ref place, effect);
        }

        return effect;
    }

    private int[] PlacesOf(int[] quotas, int first)
    {
        int[] places = new int[_rules.Quotas.Length];
        Array.Fill(places, None);
        for (int index = 0; index < quotas.Length; index++)
        {
            places[quotas[index]] = first + index;
        }

        return places;
    }

    private (int Counter, int Times)[] CountUses(int[] quotas)
    {
        List<(int Counter, int Times)> uses = [];
        foreach (int quota in quotas)
        {
            int counter = _counterOf[quota];
            if (uses is [.., var last] && last.Counter == counter)
            {
                uses[^1] = (counter, last.Times + 1);
            }
            else if (counter != None)
            {
                uses.Add((counter, 1));
            }
        }

        return [.. uses];
    }

    /// <summary>Finds the options that make one choice together.</summary>
    /// <remarks>
    /// Options that follow each other in the sweep do so if they all conflict, or if they are the last of a quota of at most one use.
    /// </remarks>
    private Run[] FindRuns()
    {
        int[] options = ImageArrays.Identity(_rules.OptionCount);
        var runs = Array.ConvertAll(options, option => new Run(EndOfConflicts(option), MayBeEmpty: true));
        foreach (var quota in _rules.Quotas.Where(static quota => quota is { Most: 1, Options.Length: > 0 }))
        {
            var run = new Run(quota.Options[^1] + 1, MayBeEmpty: quota.Least == 0);
            for (int back = 1; back <= quota.Options.Length && quota.Options[^back] == run.End - back; back++)
            {
                ref var known = ref runs[run.End - back];
                bool isBetter = known.MayBeEmpty && (!run.MayBeEmpty || run.End > known.End);
                if (isBetter)
                {
                    known = run;
                }
            }
        }

        return runs;
    }

    /// <summary>The first option, after one, that does not conflict with all from that one on.</summary>
    private int EndOfConflicts(int first)
    {
        // A longer run would save few more states, and takes long to find.
        const int LongestRun = 16;
        int limit = Math.Min(_rules.Conflicts?.Length ?? 0, first + LongestRun);
        int end = first + 1;
        while (end < limit && ConflictsWithAllFrom(first, end))
        {
            end++;
        }

        return end;
    }

    // The rivals are distinct and in increasing order, so those from the first on must be the ones just before the option's own place.
    private bool ConflictsWithAllFrom(int first, int option)
    {
        int[] rivals = _rules.Conflicts![option];
        int ownPlace = ~Array.BinarySearch(rivals, option);
        int start = ownPlace - (option - first);
        return start >= 0 && rivals[start] == first;
    }

    private ulong[] CreateStartCells()
    {
        ulong[] cells = new ulong[FirstCounterCell + Counters.Length];
        Bits.Fill(cells.AsSpan(0, OptionCells), _rules.OptionCount);
        Bits.Fill(cells.AsSpan(OptionCells..FirstCounterCell), OptionsOfFlag.Length);
        for (int counter = 0; counter < Counters.Length; counter++)
        {
            var quota = _rules.Quotas[Counters[counter].Quota];
            cells[FirstCounterCell + counter] = Pack(quota.Least, quota.Most);
        }

        return cells;
    }

    // The keys depend on what the cells mean, so that a saved memo with another sweep or layout is merely of no use.
    private CellKey[] DrawCellKeys(Fingerprint seed)
    {
        foreach (int[] elements in _rules.Elements)
        {
            seed = seed.Then((ulong)elements[0]);
        }

        for (int quota = 0; quota < _flagOf.Length; quota++)
        {
            seed = seed.Then((uint)_flagOf[quota]).Then((uint)_counterOf[quota]);
        }

        var keys = new CellKey[StartCells.Length];
        for (int cell = 0; cell < keys.Length; cell++)
        {
            keys[cell] = new(seed.Then(2UL * (uint)cell), seed.Then((2UL * (uint)cell) + 1));
        }

        return keys;
    }

    /// <summary>Options that exclude each other, from some option on.</summary>
    /// <param name="End">The first option after them.</param>
    /// <param name="MayBeEmpty">Whether a result may have none of them.</param>
    internal readonly record struct Run(int End, bool MayBeEmpty);

    /// <summary>A quota that needs a counter.</summary>
    internal sealed record Counter(int Quota, CellMask[] Options)
    {
        /// <summary>The most times that one option uses it.</summary>
        public int MostAtOnce { get; } = Options.Select(static mask => mask.Times).DefaultIfEmpty(1).Max();
    }

    /// <summary>A random function of one cell's contents. The key of a state is the sum over its cells.</summary>
    internal readonly record struct CellKey(Fingerprint Mask, Fingerprint Factor)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Low(ulong contents) => Fingerprint.Fold(contents ^ Mask.Low, Factor.Low);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong High(ulong contents) => Fingerprint.Fold(contents ^ Mask.High, Factor.High);
    }
}
