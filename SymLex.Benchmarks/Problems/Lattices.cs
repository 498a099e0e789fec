namespace SymLex.Benchmarks;

/// <summary>The symmetries of crystals.</summary>
internal static class Lattices
{
    /// <summary>The space group of a face-centred cubic supercell of some cubes along each edge, on its sites.</summary>
    public static PermutationGroup FaceCentredCubic(int cubes)
    {
        int period = 2 * cubes;
        var range = Enumerable.Range(0, period);
        var sites = from x in range from y in range from z in range where (x + y + z) % 2 == 0 select (x, y, z);
        return PermutationGroup.FromMaps(
            sites,
            static site => (site.y, site.x, site.z),
            static site => (site.y, site.z, site.x),
            site => ((period - site.x) % period, site.y, site.z),
            site => ((site.x + 1) % period, (site.y + 1) % period, site.z));
    }
}
