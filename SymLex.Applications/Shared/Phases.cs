namespace SymLex.Applications;

/// <summary>What <see cref="SearchOptions.Phase"/> is told before the search itself.</summary>
internal static class Phases
{
    public const string Symmetries = "finding symmetries";
    public const string Subgroup = "finding the symmetries that keep the conditions";
    public const string Tables = "building tables";
}
