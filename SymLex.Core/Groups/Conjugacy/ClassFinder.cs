using System.Collections;
using System.Numerics;

namespace SymLex;

/// <summary>Finds the conjugacy classes of a group in the way that suits it. The same generators always give the same list.</summary>
internal static class ClassFinder
{
    // Visiting this many elements takes about a second.
    private const int MostOrderToVisit = 1_000_000;

    // Finding one class at random costs about as much as visiting this many elements.
    private const int VisitsPerRandomClass = 2_000;

    // What a count keeps of each class, beside any permutations.
    private const int BytesPerClass = 200;

    /// <exception cref="MemoryBudgetException">There are too many classes.</exception>
    public static IReadOnlyList<ConjugacyClass> Run(PermutationGroup group)
    {
        if (group.Order <= MostOrderToVisit)
        {
            return ClassVisit.Run(group);
        }

        var action = new SmallAction(group);
        if (SymmetricProduct.Of(action.Group) is { } product)
        {
            return new LiftedClasses(product.ClassCount, product.ClassAt, action);
        }

        // A group that is nearly commutative has nearly as many classes as elements.
        var mostClasses = ClassVisit.Fits(group) ? group.Order / VisitsPerRandomClass : int.MaxValue;
        var classes = new BurnsideProcess(action.Group).FindClasses((int)mostClasses);
        return classes is null ? ClassVisit.Run(group) : new LiftedClasses(classes.Count, index => classes[index], action);
    }

    /// <exception cref="MemoryBudgetException">The classes do not fit, or there are more than a list can number.</exception>
    public static void RequireRoomFor(BigInteger classCount, long bytesEach)
    {
        string what = FormattableString.Invariant($"The list of {classCount:N0} or more conjugacy classes");
        long budget = Math.Min(MemoryBudget.Default, (long)BytesPerClass * int.MaxValue);
        MemoryBudget.ThrowIfExceeded(what, classCount * (BytesPerClass + bytesEach), budget);
    }

    /// <summary>The classes of a small action, each written out on the original points only when it is asked for.</summary>
    private sealed class LiftedClasses(int count, Func<int, (int[] Element, BigInteger Size)> classAt, SmallAction action)
        : IReadOnlyList<ConjugacyClass>
    {
        public int Count => count;

        public ConjugacyClass this[int index]
        {
            get
            {
                CancellationScope.ThrowIfCancellationRequested();
                var (element, size) = classAt(index);
                return new(Permutation.Wrap(action.Lift(element)), size);
            }
        }

        public IEnumerator<ConjugacyClass> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
