namespace SymLex;

/// <summary>A checker that need not be asked in full about a branch: it catches up when it is asked about a larger set.</summary>
internal interface IPatientChecker : ILexMinChecker
{
    /// <summary>Takes the place of <see cref="ILexMinChecker.IsLexMin"/>, with only the tests that cost next to nothing.</summary>
    bool MayBeLexMin(ReadOnlySpan<int> subset);
}
