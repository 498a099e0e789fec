using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The entry point for choosing options so that each item is used within its bounds: designs, packings, tilings, codes.</summary>
public static class Covers
{
    /// <summary>
    /// All sets of some options, to be narrowed by
    /// <see cref="Covers{T}.Each{TItem}(Func{T, IEnumerable{TItem}}, int, int)">Each</see>.
    /// </summary>
    /// <typeparam name="T">The type of the options.</typeparam>
    /// <param name="options">The options, in any order.</param>
    public static Covers<T> Of<T>(IEnumerable<T> options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ImmutableArray<T> all = [.. options];
        return new(all, new CoverProblem(all.Length, []));
    }

    /// <summary>The solutions of a file's problem. Its options are known by their numbers, from 0.</summary>
    public static Covers<int> Of(CoverFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new([.. Enumerable.Range(0, file.OptionCount)], new CoverProblem(file.OptionCount, file.Items).With(file.ColoredItems));
    }
}
