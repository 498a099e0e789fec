using System.Numerics;

namespace SymLex;

/// <summary>
/// One level of a stabiliser chain: the orbit of a base point, as a tree whose edges are labelled with group elements.
/// The labels from the root to a point multiply to that point's transversal element.
/// </summary>
/// <remarks>The tree only grows, so a transversal element never changes. Points are indexed in order of discovery.</remarks>
internal sealed class BasicOrbit
{
    // Up to this many entries, transversal elements are stored whole; beyond, they are traced through the tree.
    private const int StoredEntryLimit = 1 << 19;

    // On more points than this, none is stored.
    private const int StoredDegreeLimit = 1024;

    private readonly int[] _indexPlusOne;
    private readonly List<int> _points = [];
    private readonly List<int> _depths = [];
    private readonly List<int> _labelIndices = [];
    private readonly List<int[]> _labels = [];
    private readonly List<int[]> _inverseLabels = [];
    private readonly List<int[]> _storedInverses = [];

    public BasicOrbit(int degree, int basePoint)
    {
        _indexPlusOne = new int[degree];
        BasePoint = basePoint;
        AddPoint(basePoint, depth: 0, labelIndex: -1);
        if (degree <= StoredDegreeLimit)
        {
            _storedInverses.Add(ImageArrays.Identity(degree));
        }
    }

    public int BasePoint { get; }

    public int Count => _points.Count;

    public List<int[]> Generators { get; } = [];

    private int Degree => _indexPlusOne.Length;

    /// <summary>How deep a point may lie in the tree, unless its transversal element is stored.</summary>
    private int DepthLimit => (2 * BitOperations.Log2((uint)Count)) + _labels.Count;

    public int this[int index] => _points[index];

    /// <summary>The index of a point in the orbit, or -1.</summary>
    public int IndexOf(int point) => _indexPlusOne[point] - 1;

    /// <summary>The label of the edge that leads to a point other than the root.</summary>
    public int[] LabelAt(int index) => _labels[_labelIndices[index]];

    public int ParentOf(int index) => IndexOf(_inverseLabels[_labelIndices[index]][_points[index]]);

    public bool IsClosedUnder(int[] element)
    {
        foreach (int point in _points)
        {
            if (IndexOf(element[point]) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Adds a generator, which must never be written again, and closes the orbit.</summary>
    public void AddGenerator(int[] generator) => AddGenerator(generator, ImageArrays.Inverse(generator));

    /// <summary>The same, for a caller that has the inverse already.</summary>
    public void AddGenerator(int[] generator, int[] inverse)
    {
        Generators.Add(generator);
        int closedPoints = Count;
        int closedLabels = _labels.Count;
        _labels.Add(generator);
        _inverseLabels.Add(inverse);

        // A long cycle would make a deep tree and slow tracing; the path to a deep point becomes a label of its own.
        int deepIndex = Grow(closedPoints, closedLabels);
        while (deepIndex >= 0)
        {
            int[] shortcut = Transversal(deepIndex);
            _labels.Add(shortcut);
            _inverseLabels.Add(ImageArrays.Inverse(shortcut));
            deepIndex = Grow(closedPoints, closedLabels);
        }
    }

    /// <summary>A new array with the element that takes the base point to the point at <paramref name="index"/>.</summary>
    public int[] Transversal(int index)
    {
        int[] inverse = ImageArrays.Identity(Degree);
        DivideByTransversal(inverse, index);
        return ImageArrays.Inverse(inverse);
    }

    /// <summary>Maps <paramref name="points"/>, in place, by the inverse of the transversal element at <paramref name="index"/>.</summary>
    public void DivideByTransversal(int[] points, int index)
    {
        // Climb the tree as far as the root, or a point whose element is stored whole.
        while (index > 0 && index >= _storedInverses.Count)
        {
            ImageArrays.Multiply(points, _inverseLabels[_labelIndices[index]], points);
            index = ParentOf(index);
        }

        if (index > 0)
        {
            ImageArrays.Multiply(points, _storedInverses[index], points);
        }
    }

    /// <summary>
    /// Divides an element of this level's group, in place, by the transversal element that agrees with it on the base point.
    /// </summary>
    public void FixBasePoint(int[] element) => DivideByTransversal(element, IndexOf(element[BasePoint]));

    /// <summary>Closes the orbit and returns -1, or stops at a new point that lies too deep and returns its index.</summary>
    /// <param name="closedPoints">How many of the points have been mapped by some labels already.</param>
    /// <param name="closedLabels">How many labels those were.</param>
    private int Grow(int closedPoints, int closedLabels)
    {
        for (int index = 0; index < _points.Count; index++)
        {
            int firstLabel = index < closedPoints ? closedLabels : 0;
            for (int label = firstLabel; label < _labels.Count; label++)
            {
                int image = _labels[label][_points[index]];
                if (IndexOf(image) >= 0)
                {
                    continue;
                }

                int depth = _depths[index] + 1;
                AddPoint(image, depth, label);
                StoreInverse(index, label);
                bool isTraced = _storedInverses.Count < Count;
                if (isTraced && depth > DepthLimit)
                {
                    return Count - 1;
                }
            }
        }

        return -1;
    }

    private void AddPoint(int point, int depth, int labelIndex)
    {
        _points.Add(point);
        _depths.Add(depth);
        _labelIndices.Add(labelIndex);
        _indexPlusOne[point] = Count;
    }

    private void StoreInverse(int parent, int label)
    {
        bool areEarlierOnesStored = _storedInverses.Count == Count - 1;
        if (areEarlierOnesStored && Count <= StoredEntryLimit / Degree)
        {
            _storedInverses.Add(ImageArrays.Product(_inverseLabels[label], _storedInverses[parent]));
        }
    }
}
