namespace SymLex.Applications;

/// <summary>What the entry points do with the groups that they are given.</summary>
internal static class Groups
{
    /// <param name="group">The group.</param>
    /// <param name="degree">The number of things that it must permute.</param>
    /// <param name="things">Their name, in the plural.</param>
    public static PermutationGroup OfDegree(PermutationGroup group, int degree, string things)
    {
        ArgumentNullException.ThrowIfNull(group);
        if (group.Degree != degree)
        {
            throw new ArgumentException($"The group permutes {group.Degree} points, but there are {degree} {things}.", nameof(group));
        }

        return group;
    }

    /// <summary>The group that a prescribed one generates with any that was prescribed before.</summary>
    public static PermutationGroup Join(PermutationGroup? earlier, PermutationGroup group) => earlier?.Join(group) ?? group;
}
