using System.Numerics;
using System.Text.Json.Serialization;

namespace SymLex.Geometry;

/// <summary>A symmetry class of triangulations that meets a component of the flip graph.</summary>
/// <param name="Representative">One triangulation of the class, not necessarily the least. A symmetry maps it into the component.</param>
/// <param name="OrbitSize">The number of triangulations in the class.</param>
/// <param name="Distance">The fewest flips that lead from the seed into the class.</param>
public sealed record ComponentMember(
    Triangulation Representative,
    [property: JsonConverter(typeof(CountConverter))] BigInteger OrbitSize,
    int Distance);
