using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>Which elements lie on which side of which interior facets.</summary>
/// <remarks>
/// Facets are numbered in lex order, and side <c>s</c> of facet <c>f</c> is <c>2f + s</c>.
/// A set of such sides describes a partial triangulation: a facet is open if just one of its two is in the set.
/// </remarks>
internal sealed class FacetTable
{
    /// <summary>What <see cref="LeastOpenSide"/> returns when no facet is open.</summary>
    public const int None = int.MaxValue;

    private const ulong EvenBits = 0x5555555555555555;

    private readonly JaggedList _sidesByElement = new();
    private readonly JaggedList _covers;
    private readonly List<int> _ranks = [];
    private int[] _paddedSides = [];
    private int _paddedLength;

    public FacetTable(SimplexList simplices, InvariantOrbits elements)
    {
        var rankedSides = ListRankedSides(simplices, elements);
        Renumber(rankedSides, simplices.Space.FacetRanks.Count);
        _covers = _sidesByElement.Transpose(2 * Count);

        // There is room for the two sides of the spare facet that Pad uses.
        WordCount = CompatibilityTable.RowLengthFor(2 * Count + 2);
    }

    public int Count => _ranks.Count;

    /// <summary>The length of a set of sides.</summary>
    public int WordCount { get; }

    /// <summary>The sides that an element takes, in increasing order, except where it takes both sides of a facet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> SidesOf(int element) => _sidesByElement[element];

    /// <summary>Must come before <see cref="PaddedSidesOf"/>, which only the search needs.</summary>
    public void Pad() => (_paddedSides, _paddedLength) = Pad(_sidesByElement, spareFacet: Count);

    /// <summary>Like <see cref="SidesOf"/>, with repeats that make all lists equally long, to keep loops predictable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PaddedSidesOf(int element) => Unchecked.Slice(_paddedSides, element * _paddedLength, _paddedLength);

    /// <summary>The elements that take a side, in increasing order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> CoversOf(int side) => _covers[side];

    /// <summary>The lex rank of a side's facet among all subsets of its size.</summary>
    public int RankOf(int side) => _ranks[side >> 1];

    /// <summary>The missing side of the least open facet in a set of sides, looking from one word on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LeastOpenSide(ReadOnlySpan<ulong> sides, int firstWord)
    {
        for (int word = firstWord; (uint)word < (uint)sides.Length; word++)
        {
            ulong open = OpenSides(sides[word]);
            if (open != 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(open);
            }
        }

        return None;
    }

    /// <summary>The sides that one word lacks although it has their opposites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OpenSides(ulong sides)
    {
        ulong opposites = ((sides & EvenBits) << 1) | ((sides >> 1) & EvenBits);
        return opposites & ~sides;
    }

    /// <summary>The sides of each element, with the facets still known by their lex ranks.</summary>
    private static JaggedList ListRankedSides(SimplexList simplices, InvariantOrbits elements)
    {
        var space = simplices.Space;
        var lists = new JaggedList();
        var sides = new List<int>();
        int[] ranks = new int[space.SimplexSize];
        for (int element = 0; element < elements.Count; element++)
        {
            Polling.Poll(element);
            sides.Clear();
            foreach (int member in elements[element])
            {
                sides.AddRange(space.InteriorSides(simplices[member], ranks));
            }

            lists.Add(WithoutPairs(CollectionsMarshal.AsSpan(sides)));
        }

        return lists;
    }

    // An element without sides gets both sides of a spare facet, which leaves that one closed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Sides, int Length) Pad(JaggedList lists, int spareFacet)
    {
        int length = 2;
        for (int element = 0; element < lists.Count; element++)
        {
            length = Math.Max(length, lists[element].Length);
        }

        int[] padded = new int[checked(lists.Count * length)];
        var rows = new Span2D<int>(padded, lists.Count, length);
        for (int element = 0; element < lists.Count; element++)
        {
            var sides = lists[element].IsEmpty ? [2 * spareFacet, 2 * spareFacet + 1] : lists[element];
            for (int index = 0; index < length; index++)
            {
                rows[element, index] = sides[Math.Min(index, sides.Length - 1)];
            }
        }

        return (padded, length);
    }

    /// <summary>Sorts some sides, and drops each two that are opposite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<int> WithoutPairs(Span<int> sides)
    {
        sides.Sort();
        int count = 0;
        foreach (int side in sides)
        {
            if (count > 0 && sides[count - 1] == (side ^ 1))
            {
                count--;
            }
            else
            {
                sides[count] = side;
                count++;
            }
        }

        return sides[..count];
    }

    // Only the facets that some element has get a number, which keeps the sets short.
    private void Renumber(JaggedList rankedSides, int rankCount)
    {
        // The ranks in use are first marked with 1, and then each mark is replaced with the number of its facet.
        int[] numbers = new int[rankCount];
        for (int element = 0; element < rankedSides.Count; element++)
        {
            foreach (int side in rankedSides[element])
            {
                numbers[side >> 1] = 1;
            }
        }

        for (int rank = 0; rank < rankCount; rank++)
        {
            if (numbers[rank] != 0)
            {
                numbers[rank] = _ranks.Count;
                _ranks.Add(rank);
            }
        }

        int[] sides = new int[2 * Count];
        for (int element = 0; element < rankedSides.Count; element++)
        {
            int count = 0;
            foreach (int side in rankedSides[element])
            {
                sides[count] = 2 * numbers[side >> 1] + (side & 1);
                count++;
            }

            _sidesByElement.Add(sides.AsSpan(0, count));
        }
    }
}
