using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace SymLex.Applications;

/// <summary>A colour for each site or, as a part of a colouring, for some sites. It is immutable, and compares by value.</summary>
/// <typeparam name="TSite">The type of the sites.</typeparam>
/// <typeparam name="TColor">The type of the colours.</typeparam>
/// <remarks>It enumerates its coloured sites, each with its colour, in the order of the sites.</remarks>
[JsonConverter(typeof(ColoringConverters))]
[SuppressMessage("Naming", "CA1710", Justification = "A colouring is the field's name for it.")]
public sealed class Coloring<TSite, TColor> : IReadOnlyCollection<(TSite Site, TColor Color)>, IEquatable<Coloring<TSite, TColor>>
{
    internal const int Blank = -1;

    private readonly Positions<TSite> _sites;
    private readonly Positions<TColor> _colors;

    internal Coloring(Positions<TSite> sites, Positions<TColor> colors, ReadOnlySpan<int> colorIndices)
    {
        _sites = sites;
        _colors = colors;
        ColorIndices = [.. colorIndices];
    }

    /// <summary>For each site in order, the position of its colour among the colours; -1 if a part leaves it blank.</summary>
    /// <remarks>A colouring that was read from JSON knows only its own colours, and numbers them as they first occur.</remarks>
    public ImmutableArray<int> ColorIndices { get; }

    /// <summary>The number of sites that have a colour.</summary>
    public int Count => ColorIndices.Length - ColorIndices.AsSpan().Count(Blank);

    /// <summary>The colour of a site.</summary>
    /// <exception cref="KeyNotFoundException">There is no such site, or this is a part that leaves it blank.</exception>
    public TColor this[TSite site] => TryGetColor(site, out var color) ? color : throw new KeyNotFoundException(WhyNoColor(site));

    /// <summary>Whether the two are equal by value.</summary>
    public static bool operator ==(Coloring<TSite, TColor>? left, Coloring<TSite, TColor>? right) => Equals(left, right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Coloring<TSite, TColor>? left, Coloring<TSite, TColor>? right) => !Equals(left, right);

    /// <summary>Gets the colour of a site, if it has one.</summary>
    public bool TryGetColor(TSite site, [MaybeNullWhen(false)] out TColor color)
    {
        int position = _sites.Find(site);
        bool isColored = position >= 0 && ColorIndices[position] != Blank;
        color = isColored ? _colors.Values[ColorIndices[position]] : default;
        return isColored;
    }

    /// <inheritdoc/>
    public IEnumerator<(TSite Site, TColor Color)> GetEnumerator()
    {
        for (int site = 0; site < ColorIndices.Length; site++)
        {
            if (ColorIndices[site] != Blank)
            {
                yield return (_sites.Values[site], _colors.Values[ColorIndices[site]]);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether two colourings give equal colours to equal sites.</summary>
    public bool Equals(Coloring<TSite, TColor>? other)
    {
        if (other is null)
        {
            return false;
        }

        if (_sites == other._sites && _colors == other._colors)
        {
            return ColorIndices.SequenceEqual(other.ColorIndices);
        }

        return Count == other.Count
            && this.All(entry => other.TryGetColor(entry.Site, out var color) && _colors.Comparer.Equals(color, entry.Color));
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Coloring<TSite, TColor>);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        this.Aggregate(0, (sum, entry) => sum + HashCode.Combine(_sites.HashOf(entry.Site), _colors.HashOf(entry.Color)));

    /// <summary>The colours in the order of the sites, with <c>_</c> for a blank one: <c>[red, _, blue]</c>.</summary>
    public override string ToString() =>
        $"[{string.Join(", ", ColorIndices.Select(color => color == Blank ? "_" : _colors.NameOf(color)))}]";

    internal static Coloring<TSite, TColor> Of((TSite Site, TColor Color)[] entries)
    {
        var sites = new Positions<TSite>(entries.Select(static entry => entry.Site), "site");
        var colors = new Positions<TColor>(entries.Select(static entry => entry.Color).Distinct(ContentComparer.For<TColor>()), "colour");
        return new(sites, colors, Array.ConvertAll(entries, entry => colors.Of(entry.Color)));
    }

    private string WhyNoColor(TSite site) => _sites.Find(site) < 0
        ? $"{Sets.FormatValue(site)} is not among the sites."
        : $"The site {Sets.FormatValue(site)} has no colour yet. In a test of parts, use TryGetColor.";
}
