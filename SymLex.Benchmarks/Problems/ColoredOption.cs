namespace SymLex.Benchmarks;

/// <summary>An option of an exact cover with colours.</summary>
/// <param name="Primary">The items that every solution uses once.</param>
/// <param name="Secondary">
/// The items on whose colour the options of a solution agree. They are numbered after the others, and colours are positive.
/// </param>
internal sealed record ColoredOption(int[] Primary, (int Item, int Color)[] Secondary);
