namespace SymLex.Geometry;

/// <summary>Looks for a clique of the edge graph that is no face, by the Bron–Kerbosch search with a pivot.</summary>
internal sealed class FlagCheck
{
    private readonly ulong[][] _neighbors;
    private readonly ulong[][] _stars;

    private FlagCheck(Triangulation triangulation)
    {
        // Vertices are numbered afresh, so that a large label costs nothing.
        Dictionary<int, int> numbers = [];
        foreach (int label in triangulation.Labels)
        {
            numbers.TryAdd(label, numbers.Count);
        }

        _neighbors = new ulong[numbers.Count][];
        _stars = new ulong[numbers.Count][];
        for (int vertex = 0; vertex < numbers.Count; vertex++)
        {
            _neighbors[vertex] = Bits.Create(numbers.Count);
            _stars[vertex] = Bits.Create(triangulation.Count);
        }

        for (int simplex = 0; simplex < triangulation.Count; simplex++)
        {
            foreach (int label in triangulation[simplex])
            {
                int vertex = numbers[label];
                Bits.Add(_stars[vertex], simplex);
                foreach (int other in triangulation[simplex])
                {
                    Bits.Add(_neighbors[vertex], numbers[other]);
                }

                Bits.Remove(_neighbors[vertex], vertex);
            }
        }
    }

    public static bool Holds(Triangulation triangulation)
    {
        var check = new FlagCheck(triangulation);
        return check.AllCliquesAreFaces(Everything(check._stars.Length), Everything(triangulation.Count));
    }

    private static ulong[] Everything(int count)
    {
        ulong[] set = Bits.Create(count);
        Bits.Fill(set, count);
        return set;
    }

    /// <summary>Whether a clique stays a face however it is grown.</summary>
    /// <param name="candidates">The common neighbours of its vertices that are still to be tried.</param>
    /// <param name="star">The simplices that contain it.</param>
    private bool AllCliquesAreFaces(ulong[] candidates, ulong[] star)
    {
        int pivot = Bits.Next(candidates, 0);
        ulong[] nextCandidates = new ulong[candidates.Length];
        ulong[] nextStar = new ulong[star.Length];
        for (int vertex = pivot; vertex >= 0; vertex = Bits.Next(candidates, vertex + 1))
        {
            // Every maximal clique holds the pivot or a vertex that is not its neighbour.
            if (Bits.Contains(_neighbors[pivot], vertex))
            {
                continue;
            }

            Bits.Intersect(candidates, _neighbors[vertex], nextCandidates);
            bool isFace = Bits.Intersect(star, _stars[vertex], nextStar);
            if (!isFace || !AllCliquesAreFaces(nextCandidates, nextStar))
            {
                return false;
            }

            Bits.Remove(candidates, vertex);
        }

        return true;
    }
}
