namespace SymLex.Geometry;

/// <summary>What the keywords of Normaliz mean for the points. All are given in lower case.</summary>
internal static class NormalizKeywords
{
    public static bool IsPoints(string keyword) => keyword is "polytope" or "vertices";

    public static bool IsRays(string keyword) =>
        keyword is "cone" or "integral_closure" or "normalization" or "cone_and_lattice" or "monoid";

    /// <summary>Whether it changes the set, in a way that cannot be read.</summary>
    public static bool IsForeign(string keyword) => keyword
        is "inequalities" or "inhom_inequalities" or "strict_inequalities" or "hyperplanes" or "support_hyperplanes"
        or "signs" or "strict_signs" or "nonnegative"
        or "equations" or "inhom_equations" or "congruences" or "inhom_congruences" or "constraints" or "hom_constraints"
        or "excluded_faces" or "inhom_excluded_faces" or "open_facets"
        or "subspace" or "maximal_subspace" or "extreme_rays" or "dehomogenization" or "projection_coordinates"
        or "lattice" or "rational_lattice" or "saturation" or "offset" or "rational_offset"
        or "lattice_ideal" or "toric_ideal" or "normal_toric_ideal" or "rees_algebra" or "number_field";

    /// <summary>Whether it tells only how or what to compute. Numbers may follow it.</summary>
    public static bool IsSetting(string keyword) => keyword
        is "grading" or "total_degree" or "expansion_degree" or "nr_coeff_quasipol" or "face_codim_bound" or "decimal_digits"
        or "block_size_hollow_tri" or "autom_codim_bound_vectors" or "autom_codim_bound_mult" or "gb_degree_bound" or "gb_min_degree";

    public static bool IsInputType(string keyword) => IsPoints(keyword) || IsRays(keyword) || IsForeign(keyword);
}
