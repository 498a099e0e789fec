using System.Numerics;
using System.Text.Json.Serialization;

namespace SymLex.Geometry;

/// <summary>The size of a component of the flip graph, up to symmetry.</summary>
/// <param name="Classes">The number of symmetry classes that meet the component.</param>
/// <param name="Total">The number of triangulations in those classes: in the component and in its images under the symmetries.</param>
/// <param name="Distance">The number of flips within which each class is reached from the seed.</param>
/// <param name="GroupOrder">The order of the group that was used.</param>
public sealed record ComponentSummary(
    [property: JsonConverter(typeof(CountConverter))] BigInteger Classes,
    [property: JsonConverter(typeof(CountConverter))] BigInteger Total,
    int Distance,
    [property: JsonConverter(typeof(CountConverter))] BigInteger GroupOrder);
