namespace SymLex.Applications;

/// <summary>One rule of a cover: how many of some options a solution has.</summary>
/// <param name="Options">Their numbers, in increasing order.</param>
/// <param name="Least">The fewest.</param>
/// <param name="Most">The most.</param>
internal sealed record CoverItem(int[] Options, int Least, int Most)
{
    /// <summary>Equal for items that say the same. Stored files depend on this text.</summary>
    public string Text => $"{Least}:{Most}|{string.Join(',', Options)}";

    public CoverItem Permute(Permutation permutation) => this with { Options = [.. Options.Select(option => permutation[option]).Order()] };
}
