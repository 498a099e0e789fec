namespace SymLex;

/// <summary>The results that one symmetry fixes. For the identity, they are all. Workers share it.</summary>
/// <param name="plan">The problem.</param>
/// <param name="symmetry">Null for the identity.</param>
/// <param name="keys">The random keys of the count.</param>
internal sealed class FixedResults(CountPlan plan, Permutation? symmetry, Fingerprint[] keys)
{
    private readonly Lock _gate = new();
    private Func<StateWalker>? _createWalker;

    /// <summary>Is added to every key, so that all symmetries can share a memo. It is also the key of the start.</summary>
    public Fingerprint Salt { get; } = SaltOf(symmetry, keys);

    public bool AreAll => symmetry is null;

    /// <summary>A walker that stands on the start, and has branched there. The first one builds the tables.</summary>
    /// <param name="memo">The values that are known.</param>
    /// <param name="rule">The branching rule.</param>
    /// <param name="workerIndex">Decides the order of the choices.</param>
    public StateWalker CreateWalker(Memo memo, int rule, int workerIndex = 0)
    {
        lock (_gate)
        {
            _createWalker ??= plan.Prepare(symmetry ?? Permutation.Identity(plan.Group.Degree), keys);
        }

        var walker = _createWalker();
        walker.Start(Salt, memo, rule, workerIndex);
        return walker;
    }

    // Saved memos depend on this.
    private static Fingerprint SaltOf(Permutation? symmetry, Fingerprint[] keys)
    {
        var salt = keys[0].Scrambled();
        for (int point = 0; point < symmetry?.Degree; point++)
        {
            salt = (salt + keys[symmetry[point]]).Scrambled();
        }

        return salt.Scrambled();
    }
}
