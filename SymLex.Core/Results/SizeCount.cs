using System.Numerics;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>The results of one size.</summary>
/// <param name="Size">
/// The number of elements, simplices, vertices or options; of points, in a circuit or on a cocircuit's hyperplane.
/// </param>
/// <param name="Classes">Their number up to symmetry.</param>
/// <param name="Total">Their number in all.</param>
public sealed record SizeCount(
    int Size,
    [property: JsonConverter(typeof(CountConverter))] BigInteger Classes,
    [property: JsonConverter(typeof(CountConverter))] BigInteger Total)
{
    /// <summary>One count for each size that occurs, in increasing order.</summary>
    internal static SizeCount[] Sum(IEnumerable<SizeCount> counts) =>
    [
        .. counts.GroupBy(static count => count.Size)
            .Select(static sameSize => sameSize.Aggregate(Add))
            .OrderBy(static count => count.Size),
    ];

    private static SizeCount Add(SizeCount first, SizeCount second) =>
        new(first.Size, first.Classes + second.Classes, first.Total + second.Total);
}
