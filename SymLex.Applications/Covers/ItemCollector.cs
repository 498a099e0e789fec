using System.Collections;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Asks which items each option uses, and refuses the mistakes that would count another problem in silence.</summary>
internal sealed class ItemCollector<TOption, TItem>(ImmutableArray<TOption> options, Func<TOption, IEnumerable<TItem>> itemsOf)
{
    // Items that compare by reference do so for every option, so a few show it.
    private const int OptionsAskedTwice = 20;

    // Unlike the comparer of contents, this one looks into tuples and arrays only.
    private static readonly IEqualityComparer<TItem> SameStructure = EqualityComparer<TItem>.Create(
        static (left, right) => StructuralComparisons.StructuralEqualityComparer.Equals(left, right),
        static item => StructuralComparisons.StructuralEqualityComparer.GetHashCode(item!));

    private readonly IEqualityComparer<TItem> _sameContent = ContentComparer.For<TItem>();

    /// <summary>For each item, in the order of their first use, the positions of the options that use it.</summary>
    /// <exception cref="ArgumentException">An option names an item twice, or the items compare by reference.</exception>
    public IEnumerable<IEnumerable<int>> FindUsers() => FindUses().Select(static uses => uses.Select(static use => use.Option));

    /// <summary>The same, with the place of the item among those that the option names.</summary>
    public IEnumerable<IEnumerable<(int Option, int Place)>> FindUses()
    {
        TItem[][] items = [.. options.Select(ItemsOf)];
        for (int option = 0; option < Math.Min(options.Length, OptionsAskedTwice); option++)
        {
            RequireSameAgain(items[option], itemsOf(options[option]));
        }

        (TItem Item, (int Option, int Place) Use)[] uses =
            [.. items.Index().SelectMany(static option => option.Item.Select((item, place) => (item, (option.Index, place))))];
        var sameItem = AreObjects(uses) ? SameStructure : _sameContent;
        IGrouping<TItem, (int Option, int Place)>[] users = [.. uses.GroupBy(static use => use.Item, static use => use.Use, sameItem)];
        foreach (var same in users)
        {
            RequireDistinct(same.Select(static use => use.Option));
        }

        return users;
    }

    // The collections of .NET and of the compiler are compared by content, and any other by its own Equals.
    // The names of the compiler's types begin with '<'.
    private static bool IsOwnCollection(TItem item) =>
        item is IEnumerable and not (IStructuralEquatable or IEquatable<TItem>)
        && item.GetType() is { Name: not ['<', ..], Namespace: var space }
        && space?.Split('.')[0] != nameof(System);

    private TItem[] ItemsOf(TOption option)
    {
        TItem[] items = [.. itemsOf(option)];
        if (items.Any(IsOwnCollection))
        {
            string typeName = items.First(IsOwnCollection)!.GetType().Name;
            throw new ArgumentException($"Items of the type {typeName} compare by reference, not by content. Use arrays.");
        }

        return items;
    }

    /// <param name="usersInOrder">The options that use one item, in increasing order.</param>
    private void RequireDistinct(IEnumerable<int> usersInOrder)
    {
        int previous = -1;
        foreach (int option in usersInOrder)
        {
            if (option == previous)
            {
                throw new ArgumentException($"The option {Sets.FormatValue(options[option])} names an item twice.");
            }

            previous = option;
        }
    }

    /// <summary>Whether the items are objects that options share, and that only happen to hold the same, such as empty bins.</summary>
    private bool AreObjects((TItem Item, (int, int) Use)[] uses)
    {
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<TItem>() || uses.Any(static use => use.Item is IEnumerable))
        {
            return false;
        }

        var objects = uses
            .GroupBy(static use => use.Item, SameStructure)
            .Select(static same => (Item: same.Key, IsShared: same.Count() > 1));
        return objects
            .GroupBy(static one => one.Item, _sameContent)
            .Any(static alike => alike.Count() > 1 && alike.Any(static one => one.IsShared));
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
