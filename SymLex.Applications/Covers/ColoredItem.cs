namespace SymLex.Applications;

/// <summary>An item that any number of options may share, if they all give it the same colour.</summary>
internal sealed class ColoredItem
{
    /// <param name="optionsByColor">
    /// For each colour, the options that give it. An option that gives no colour shares the item with no other, and so
    /// is listed as a colour of its own.
    /// </param>
    public ColoredItem(IEnumerable<IEnumerable<int>> optionsByColor)
    {
        var colors = optionsByColor.Select(static options => options.Order().ToArray()).Where(static options => options.Length > 0);
        Colors = [.. colors.OrderBy(static options => options[0])];
    }

    /// <summary>The options of each colour in increasing order, and the colours in the order of their first options.</summary>
    public int[][] Colors { get; }

    /// <summary>Whether some options can share it. If none can, it is a plain item.</summary>
    public bool IsShared => Array.Exists(Colors, static options => options.Length > 1);

    /// <summary>Equal for items that say the same. Stored files depend on this text.</summary>
    public string Text => string.Join('/', Colors.Select(static options => string.Join(',', options)));

    /// <summary>The item that at most one of all its options may use.</summary>
    public CoverItem Unshared() => new([.. Colors.SelectMany(static options => options).Order()], Least: 0, Most: 1);

    /// <summary>The same item about other numbers. An option whose number is negative is left out.</summary>
    public ColoredItem Renumber(Func<int, int> numberOf) =>
        new(Colors.Select(options => options.Select(numberOf).Where(static number => number >= 0).Distinct()));
}
