namespace SymLex;

/// <summary>Makes the exception for a condition that the input cannot meet.</summary>
internal static class Refusal
{
    /// <summary>
    /// Faults within .NET throw the same type, so this exception carries a mark. The tool reports a marked one as bad input,
    /// and any other as a fault of its own.
    /// </summary>
    public static InvalidOperationException Because(string message) => new(message) { Data = { ["SymLex.Refusal"] = true } };
}
