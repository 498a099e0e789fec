using System.Collections;
using System.Collections.Immutable;

namespace SymLex;

/// <summary>Finds conjugacy classes as the orbits of the generators on the elements.</summary>
/// <remarks>
/// An element is held as a number whose digits are its transversal indices, and is only ever applied to the few points
/// that determine its conjugates, so that the cost does not grow with the degree.
/// </remarks>
internal sealed class ClassVisit
{
    private readonly BasicOrbit[] _levels;
    private readonly int[]?[][] _transversals;
    private readonly List<int[]> _generators;
    private readonly List<int[]> _basePreimages;
    private readonly int[] _points;
    private readonly BitArray _seen;

    private ClassVisit(PermutationGroup group)
    {
        _levels = [.. group.Chain.Levels];
        _transversals = Array.ConvertAll(_levels, level => new int[level.Count][]);
        List<int[]> strongGenerators = group.Chain.StrongGenerators();
        _generators = strongGenerators.Count < group.GeneratorArrays.Count ? strongGenerators : group.GeneratorArrays;
        _basePreimages = _generators.ConvertAll(generator => ImageArrays.Product(group.Base, ImageArrays.Inverse(generator)));
        _points = new int[_levels.Length];
        _seen = new BitArray((int)group.Order);
    }

    /// <summary>Whether the group is small enough for a number for each of its elements.</summary>
    public static bool Fits(PermutationGroup group) => group.Order <= Math.Min(MemoryBudget.Default / sizeof(int), Array.MaxLength);

    /// <summary>Lists the classes. Saved counts of triangulations depend on the representatives, so those must never change.</summary>
    public static ImmutableArray<ConjugacyClass> Run(PermutationGroup group)
    {
        var search = new ClassVisit(group);
        List<ConjugacyClass> classes = [];
        for (int element = 0; element < search._seen.Length; element++)
        {
            if (!search._seen[element])
            {
                int[] images = ImageArrays.Identity(group.Degree);
                search.Apply(element, images);
                int size = search.MarkClass(element);
                classes.Add(new ConjugacyClass(Permutation.Wrap(images), size));
            }
        }

        return [.. classes];
    }

    /// <summary>Marks all conjugates of an element as seen, and returns their number.</summary>
    private int MarkClass(int representative)
    {
        List<int> members = [representative];
        _seen[representative] = true;
        for (int index = 0; index < members.Count; index++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int generator = 0; generator < _generators.Count; generator++)
            {
                int conjugate = Conjugate(members[index], generator);
                if (!_seen[conjugate])
                {
                    _seen[conjugate] = true;
                    members.Add(conjugate);
                }
            }
        }

        return members.Count;
    }

    private int Conjugate(int element, int generator)
    {
        _basePreimages[generator].AsSpan().CopyTo(_points);
        Apply(element, _points);
        ImageArrays.Multiply(_points, _generators[generator], _points);

        // The points are now the conjugate's images of the base. Sifting them gives the digits of its number.
        int number = 0;
        for (int depth = 0; depth < _levels.Length; depth++)
        {
            int index = _levels[depth].IndexOf(_points[depth]);
            _levels[depth].DivideByTransversal(_points, index);
            number = number * _levels[depth].Count + index;
        }

        return number;
    }

    private void Apply(int element, int[] points)
    {
        for (int depth = _levels.Length - 1; depth >= 0; depth--)
        {
            (element, int index) = Math.DivRem(element, _levels[depth].Count);
            int[]? transversal = _transversals[depth][index];
            if (transversal is null)
            {
                transversal = _levels[depth].Transversal(index);
                _transversals[depth][index] = transversal;
            }

            ImageArrays.Multiply(points, transversal, points);
        }
    }
}
