using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The simplices of a partial triangulation, in the order in which the search added them.</summary>
internal sealed class SimplexPart : List<ImmutableArray<int>>
{
    /// <summary>Where the simplices of the last step start. Under a prescribed group there are several.</summary>
    public int FirstNew { get; set; }

    /// <summary>Whether each simplex of a part's last step goes with all before it.</summary>
    public static bool NewestGoWithAll(
        IReadOnlyList<ImmutableArray<int>> part,
        Func<ImmutableArray<int>, ImmutableArray<int>, bool> areCompatible)
    {
        // Any other kind of list has no steps, so all its simplices count as new.
        int firstNew = part is SimplexPart steps ? steps.FirstNew : 0;
        for (int later = firstNew; later < part.Count; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                bool isInOrder = part[earlier].AsSpan().SequenceCompareTo(part[later].AsSpan()) < 0;
                bool goTogether = isInOrder ? areCompatible(part[earlier], part[later]) : areCompatible(part[later], part[earlier]);
                if (!goTogether)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
