namespace SymLex.Geometry;

/// <summary>What the members of a JSON object mean for its points. All names are given in lower case.</summary>
internal static class JsonMembers
{
    public static bool IsPoints(string name) => name is "points" or "vertices" or "vectors" or "coordinates";

    public static bool IsGenerators(string name) => name is "generators" or "symmetries";

    /// <summary>Whether it adds directions to the points, unless it is empty.</summary>
    public static bool IsUnbounded(string name) =>
        name is "rays" or "input_rays" or "lines" or "lineality" or "linearity" or "lineality_space" or "input_lineality";

    /// <summary>Whether it may say how the rows are meant, which is for the options to say.</summary>
    public static bool IsConvention(string name) => name is "homogeneous" or "affine" or "transposed" or "transpose";

    /// <summary>Whether it only describes the points, or holds what follows from them.</summary>
    public static bool IsHarmless(string name) => name
        is ['_', ..] or "meta" or "metadata" or "info" or "comment" or "comments" or "notes" or "tags" or "source" or "shape"
        or "labels" or "names" or "ids" or "colors" or "colours" or "heights" or "f_vector"
        or "edges" or "faces" or "facets" or "cells" or "simplices" or "triangles" or "triangulation" or "triangulations";
}
