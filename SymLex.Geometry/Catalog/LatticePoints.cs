using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex.Geometry;

/// <summary>Collects distinct integer points, and turns maps of their coordinates into permutations of their labels.</summary>
internal sealed class LatticePoints : IEqualityComparer<int[]>
{
    private readonly List<int[]> _points = [];
    private readonly Dictionary<int[], int> _labels;

    public LatticePoints(params int[][] points)
    {
        _labels = new Dictionary<int[], int>(this);
        Array.ForEach(points, Add);
    }

    public void Add(int[] point)
    {
        _labels.Add(point, _points.Count);
        _points.Add(point);
    }

    /// <param name="toVector">Gives the homogeneous coordinates of a point.</param>
    /// <param name="symmetries">Affine maps that permute the points.</param>
    public PointConfiguration Build(Func<int[], int[]> toVector, params Func<int[], int[]>[] symmetries)
    {
        var vectors = new Rational[_points.Count][];
        for (int label = 0; label < vectors.Length; label++)
        {
            int[] vector = toVector(_points[label]);
            vectors[label] = new Rational[vector.Length];
            for (int i = 0; i < vector.Length; i++)
            {
                vectors[label][i] = vector[i];
            }
        }

        return new PointConfiguration(vectors, GroupOf(symmetries));
    }

    public PermutationGroup GroupOf(params Func<int[], int[]>[] symmetries) =>
        PermutationGroup.Generate(_points.Count, Array.ConvertAll(symmetries, PermutationOf));

    bool IEqualityComparer<int[]>.Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    int IEqualityComparer<int[]>.GetHashCode(int[] point) => HashCode<int>.Combine(point);

    private Permutation PermutationOf(Func<int[], int[]> map)
    {
        int[] images = new int[_points.Count];
        for (int label = 0; label < images.Length; label++)
        {
            images[label] = _labels[map(_points[label])];
        }

        return new Permutation(images);
    }
}
