namespace SymLex;

/// <summary>A problem whose rules are data: choose options so that every quota is met, and no two of them conflict.</summary>
/// <remarks>Covers, cliques, free subsets and sets of one size all have this form, and so do those of them that a group fixes.</remarks>
internal sealed class CoverRules
{
    private const int Dropped = -1;

    private CoverRules(int[][] elements, int[] sizes, IEnumerable<Quota> quotas, int[][]? conflicts)
    {
        Elements = elements;
        Sizes = sizes;
        Conflicts = conflicts;
        HashSet<Quota> seen = [];
        List<Quota> distinct = [];
        foreach (var quota in quotas)
        {
            CancellationScope.ThrowIfCancellationRequested();
            var reduced = quota.Reduced();
            if (reduced.Binds && seen.Add(reduced))
            {
                distinct.Add(reduced);
            }
        }

        Quotas = [.. distinct];
    }

    public int OptionCount => Sizes.Length;

    /// <summary>For each option, the elements of the original problem that it stands for.</summary>
    public int[][] Elements { get; }

    /// <summary>What each option adds to the size of a result.</summary>
    public int[] Sizes { get; }

    /// <summary>Each binds, and no two say the same.</summary>
    public Quota[] Quotas { get; }

    /// <summary>For each option, those that it excludes whatever the quotas; null if there are none.</summary>
    /// <remarks>After <see cref="FixedBy"/> they are in increasing order.</remarks>
    public int[][]? Conflicts { get; }

    /// <summary>For each option, the places of its quotas, each as often as the option uses it.</summary>
    public int[][] QuotasOf => field ??= FindQuotasOfOptions();

    /// <summary>How many numbers the quotas and conflicts hold.</summary>
    public long Incidences =>
        Quotas.Sum(static quota => (long)quota.Options.Length) + (Conflicts?.Sum(static rivals => (long)rivals.Length) ?? 0);

    /// <summary>A problem whose options are its elements.</summary>
    public static CoverRules Of(int[] sizes, IEnumerable<Quota> quotas, int[][]? conflicts) =>
        new(Array.ConvertAll(ImageArrays.Identity(sizes.Length), static element => new[] { element }), sizes, quotas, conflicts);

    /// <summary>The problem of the results that some permutations fix.</summary>
    /// <remarks>Its options are the orbits of those permutations that break no rule by themselves.</remarks>
    public CoverRules FixedBy(List<int[]> permutations)
    {
        var orbits = new PointOrbits(OptionCount, permutations);
        int[] leaders = orbits.Minima();
        bool[] isMisfit = FindMisfits(leaders);
        int[] numbers = new int[OptionCount];
        int count = 0;
        for (int option = 0; option < OptionCount; option++)
        {
            if (isMisfit[leaders[option]])
            {
                numbers[option] = Dropped;
            }
            else if (leaders[option] == option)
            {
                numbers[option] = count;
                count++;
            }
            else
            {
                numbers[option] = numbers[leaders[option]];
            }
        }

        return Renumber(numbers, count, Quotas);
    }

    /// <summary>Some of the options in a new order, under some of the quotas.</summary>
    public CoverRules Select(int[] options, IEnumerable<Quota> quotas)
    {
        int[] numbers = new int[OptionCount];
        Array.Fill(numbers, Dropped);
        for (int place = 0; place < options.Length; place++)
        {
            numbers[options[place]] = place;
        }

        return Renumber(numbers, options.Length, quotas);
    }

    private static int[] Translate(IEnumerable<int> options, int[] numbers)
    {
        List<int> translated = [];
        foreach (int option in options)
        {
            if (numbers[option] != Dropped)
            {
                translated.Add(numbers[option]);
            }
        }

        translated.Sort();
        return [.. translated];
    }

    /// <summary>Options that get the same number become one.</summary>
    private CoverRules Renumber(int[] numbers, int count, IEnumerable<Quota> quotas)
    {
        var members = new List<int>[count];
        for (int option = 0; option < OptionCount; option++)
        {
            if (numbers[option] != Dropped)
            {
                members[numbers[option]] ??= [];
                members[numbers[option]].Add(option);
            }
        }

        return new(
            Array.ConvertAll(members, options => options.SelectMany(option => Elements[option]).ToArray()),
            Array.ConvertAll(members, options => options.Sum(option => Sizes[option])),
            quotas.Select(quota => quota with { Options = Translate(quota.Options, numbers) }),
            Conflicts is null ? null : Array.ConvertAll(members, RivalsOf));

        int[] RivalsOf(List<int> options)
        {
            CancellationScope.ThrowIfCancellationRequested();
            return [.. Translate(options.SelectMany(option => Conflicts[option]), numbers).Distinct()];
        }
    }

    /// <summary>For the least option of each orbit, whether the orbit overfills a quota or holds a conflict.</summary>
    private bool[] FindMisfits(int[] leaders)
    {
        bool[] isMisfit = new bool[OptionCount];
        foreach (var quota in Quotas)
        {
            CancellationScope.ThrowIfCancellationRequested();
            var byOrbit = quota with { Options = Translate(quota.Options, leaders) };
            foreach (var (leader, times) in byOrbit.Uses())
            {
                isMisfit[leader] |= times > quota.Most;
            }
        }

        for (int option = 0; option < Conflicts?.Length; option++)
        {
            foreach (int rival in Conflicts[option])
            {
                isMisfit[leaders[option]] |= leaders[rival] == leaders[option];
            }
        }

        return isMisfit;
    }

    private int[][] FindQuotasOfOptions()
    {
        var lists = Array.ConvertAll(Sizes, static _ => new List<int>());
        for (int place = 0; place < Quotas.Length; place++)
        {
            foreach (int option in Quotas[place].Options)
            {
                lists[option].Add(place);
            }
        }

        return Array.ConvertAll(lists, static places => places.ToArray());
    }
}
