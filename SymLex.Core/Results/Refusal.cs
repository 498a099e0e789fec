namespace SymLex;

/// <summary>Makes the exception for a condition that the input cannot meet.</summary>
internal static class Refusal
{
    /// <summary>Its type is also that of faults within .NET, so it is marked: the tool reports the one as bad input, and the other as its own.</summary>
    public static InvalidOperationException Because(string message) => new(message) { Data = { ["SymLex.Refusal"] = true } };
}
