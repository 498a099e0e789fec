using System.Collections.Immutable;
using System.Globalization;

namespace SymLex.Geometry;

public static partial class Catalog
{
    /// <summary>The forms of the names that <see cref="Find"/> knows, with capitals for the parameters.</summary>
    public static ImmutableArray<string> Names { get; } =
    [
        "cube:DIMENSION", "cross:DIMENSION", "cyclic:COUNT,DIMENSION", "product:FIRST,SECOND", "hypersimplex:LENGTH,ONES",
        "dilated:FACTOR,DIMENSION", "root:DIMENSION", "grid:WIDTH,HEIGHT", "icosahedron", "dodecahedron", "pseudo-icosahedron",
        "pyritohedron", "santos-17", "santos-26", "santos-26-mod",
    ];

    /// <summary>The configuration with a name such as <c>cube:4</c> or <c>cyclic:12,4</c>, or null if no family has that name.</summary>
    /// <exception cref="ArgumentException">The family exists, but the parameters do not suit it.</exception>
    public static Configuration? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string[] parts = name.Split(':', 2);
        return (parts[0], ReadParameters(parts)) switch
        {
            ("cube", [int dimension]) => Cube(dimension),
            ("cross", [int dimension]) => Cross(dimension),
            ("cyclic", [int count, int dimension]) => Cyclic(count, dimension),
            ("product", [int first, int second]) => Product(first, second),
            ("hypersimplex", [int length, int ones]) => Hypersimplex(length, ones),
            ("dilated", [int factor, int dimension]) => Dilated(factor, dimension),
            ("root", [int dimension]) => Root(dimension),
            ("grid", [int width, int height]) => Grid(width, height),
            ("icosahedron", []) => Icosahedron(),
            ("dodecahedron", []) => Dodecahedron(),
            ("pseudo-icosahedron", []) => PseudoIcosahedron(),
            ("pyritohedron", []) => Pyritohedron(),
            ("santos-17", []) => Santos17(),
            ("santos-26", []) => Santos26(),
            ("santos-26-mod", []) => Santos26Modified(),
            _ when FormOf(parts[0]) is { } form =>
                throw new ArgumentException($"The name '{name}' should have the form {form}.", nameof(name)),
            _ => null,
        };
    }

    private static string? FormOf(string family) => Names.FirstOrDefault(form => form.Split(':')[0] == family);

    private static int[]? ReadParameters(string[] parts)
    {
        string[] texts = parts.Length == 1 ? [] : parts[1].Split(',');
        int[] parameters = new int[texts.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            if (!int.TryParse(texts[i], NumberStyles.Integer, CultureInfo.InvariantCulture, out parameters[i]))
            {
                return null;
            }
        }

        return parameters;
    }
}
