using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>A cover problem in the DLX format of Knuth's programs. <see cref="Covers.Of(CoverFile)"/> solves it.</summary>
/// <remarks>
/// Lines that start with <c>|</c> or <c>//</c> are comments. The first other line names the items: <c>name</c> must be used once,
/// <c>2|name</c> twice, <c>1:3|name</c> or <c>name[1:3]</c> one to three times, and those after a lone <c>|</c> at most once.
/// Each further line is an option, as a list of items. Options may share an item from after the bar if they give it
/// the same colour, as <c>name:color</c>. A file may have 64 MiB, a million items and a million options.
/// </remarks>
public sealed class CoverFile
{
    internal CoverFile(ImmutableArray<string> itemNames, ImmutableArray<string> optionLines, ImmutableArray<string> notes)
    {
        ItemNames = itemNames;
        OptionLines = optionLines;
        Notes = notes;
    }

    /// <summary>The names of the items, in the order of the file.</summary>
    public ImmutableArray<string> ItemNames { get; }

    /// <summary>The number of options.</summary>
    public int OptionCount => OptionLines.Length;

    /// <summary>The line of each option, without a comment or white space at its ends.</summary>
    public ImmutableArray<string> OptionLines { get; }

    /// <summary>Sentences on what may not be meant, such as an item that no option uses.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>The items to which no option gives a colour.</summary>
    internal ImmutableArray<CoverItem> Items { get; init; }

    internal IReadOnlyList<ColoredItem> ColoredItems { get; init; } = [];

    /// <inheritdoc cref="GraphFile.Read(string)"/>
    public static CoverFile Read(string path) => Read(InputText.FromFile(path));

    /// <inheritdoc cref="GraphFile.Parse"/>
    public static CoverFile Parse(string text) => Read(InputText.FromString(text));

    /// <inheritdoc cref="GraphFile.Read(InputText)"/>
    public static CoverFile Read(InputText text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new DlxReader(text).Read();
    }
}
