namespace SymLex;

/// <summary>What a move does to a state of a cover.</summary>
/// <param name="Cleared">The options that no longer fit, and the quotas that are no longer needy.</param>
/// <param name="Flags">The flags of the quotas that may have lost an option, as bits of the state.</param>
/// <param name="Counters">The same for the quotas with a counter, as bits of their numbers.</param>
internal sealed record Effect(CellMask[] Cleared, CellMask[] Flags, CellMask[] Counters)
{
    // About what the record and its empty arrays take, and what each mask adds.
    private const long FixedBytes = 128;
    private const long BytesPerMask = 16;

    public long Bytes => FixedBytes + (BytesPerMask * (Cleared.Length + Flags.Length + Counters.Length));

    public static Effect Union(List<Effect> parts)
    {
        List<CellMask> cleared = [];
        List<CellMask> flags = [];
        List<CellMask> counters = [];
        foreach (var part in parts)
        {
            cleared.AddRange(part.Cleared);
            flags.AddRange(part.Flags);
            counters.AddRange(part.Counters);
        }

        return new(CellMask.Union(cleared), CellMask.Union(flags), CellMask.Union(counters));
    }
}
