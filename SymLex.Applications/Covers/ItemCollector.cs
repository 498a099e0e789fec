using System.Collections;
using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Asks which items each option uses, and refuses the mistakes that would count another problem in silence.</summary>
internal sealed class ItemCollector<TOption, TItem>(ImmutableArray<TOption> options, Func<TOption, IEnumerable<TItem>> itemsOf)
{
    // Items that compare by reference do so for every option, so a few show it.
    private const int OptionsAskedTwice = 20;

    private readonly IEqualityComparer<TItem> _sameContent = ContentComparer.For<TItem>();

    /// <summary>For each item, in the order of their first use, the positions of the options that use it.</summary>
    /// <exception cref="ArgumentException">An option names an item twice, or the items compare by reference.</exception>
    public IEnumerable<IEnumerable<int>> FindUsers()
    {
        TItem[][] items = [.. options.Select(DistinctItemsOf)];
        for (int option = 0; option < Math.Min(options.Length, OptionsAskedTwice); option++)
        {
            RequireSameAgain(items[option], itemsOf(options[option]));
        }

        var uses = items.Index().SelectMany(option => option.Item.Select(item => (Item: item, Option: option.Index)));
        return uses.GroupBy(static use => use.Item, static use => use.Option, _sameContent);
    }

    // The collections of .NET and of the compiler are compared by content, and any other by its own Equals.
    private static bool IsOwnCollection(TItem item) =>
        item is IEnumerable and not (IStructuralEquatable or IEquatable<TItem>)
        && item.GetType() is { Name: not ['<', ..], Namespace: var space }
        && space?.Split('.')[0] != nameof(System);

    private TItem[] DistinctItemsOf(TOption option)
    {
        TItem[] items = [.. itemsOf(option)];
        if (items.Any(IsOwnCollection))
        {
            throw new ArgumentException($"Items of the type {items.First(IsOwnCollection)!.GetType().Name} compare by reference, not by content. Use arrays.");
        }

        bool hasRepeats = items.Distinct(_sameContent).Count() < items.Length;
        return hasRepeats ? throw new ArgumentException($"The option {Sets.FormatValue(option)} names an item twice.") : items;
    }

    // A plain object is an item that only its own option uses, and can be nothing else.
    private void RequireSameAgain(TItem[] first, IEnumerable<TItem> second)
    {
        foreach (var (before, after) in first.Zip(second))
        {
            bool looksAlike = $"{before}" == $"{after}" && before?.GetType() != typeof(object);
            if (looksAlike && !_sameContent.Equals(before, after))
            {
                throw new ArgumentException(
                    $"The item {before} is not equal to itself when its option is asked again, so no two options could share it. "
                    + "It holds a class that compares by reference. Use a tuple or a record.");
            }
        }
    }
}
