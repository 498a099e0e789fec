using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// An oriented matroid, given by the orientation of every subset of <see cref="Rank"/> points. It need not be realisable.
/// </summary>
public sealed class Chirotope : Configuration
{
    // More labels than this are sorted on the heap.
    private const int MaxStackLabels = 128;

    private readonly sbyte[] _signs;
    private readonly SubsetOrder _order;

    /// <summary>Takes over signs and symmetries that are known to be valid.</summary>
    internal Chirotope(int count, int rank, sbyte[] signs, PermutationGroup? symmetries)
        : base(count, symmetries)
    {
        Rank = rank;
        _signs = signs;
        _order = new SubsetOrder(count, rank);
    }

    /// <inheritdoc/>
    public override int Rank { get; }

    /// <summary>The orientation (-1, 0 or 1) of each increasing sequence of labels, in lex order: 012, 013, …, 023, ….</summary>
    public ReadOnlySpan<sbyte> Signs => _signs;

    internal SubsetOrder Order => _order;

    /// <summary>
    /// Creates a chirotope after a complete check of the axioms, in time proportional to the signs times the squared rank.
    /// </summary>
    /// <param name="count">The number of points.</param>
    /// <param name="rank">The number of points in a basis.</param>
    /// <param name="signs">As in <see cref="Signs"/>.</param>
    /// <exception cref="ArgumentException">The signs are not those of an oriented matroid; the message says where they fail.</exception>
    public static Chirotope FromSigns(int count, int rank, ReadOnlySpan<sbyte> signs)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfNegative(rank);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rank, count);
        BigInteger length = SubsetOrder.CountSubsets(count, rank);
        if (length != signs.Length || signs.ContainsAnyExceptInRange((sbyte)-1, (sbyte)1))
        {
            throw new ArgumentException($"Expected {length} signs, each -1, 0 or 1, for {count} points in rank {rank}.", nameof(signs));
        }

        var chirotope = new Chirotope(count, rank, signs.ToArray(), null);
        return ChirotopeAxioms.FindViolation(chirotope) is { } violation
            ? throw new ArgumentException($"The signs are not a chirotope: {violation}.", nameof(signs))
            : chirotope;
    }

    /// <inheritdoc/>
    public override int Orientation(ReadOnlySpan<int> labels)
    {
        CheckLabels(labels);
        Span<int> sorted = Rank <= MaxStackLabels ? stackalloc int[Rank] : new int[Rank];
        labels.CopyTo(sorted);
        return SortAndOrient(sorted);
    }

    /// <summary>Returns this chirotope.</summary>
    public override Chirotope ToChirotope() => this;

    /// <inheritdoc/>
    public override Chirotope WithSymmetries(PermutationGroup group)
    {
        VerifySymmetries(group);
        return WithVerifiedSymmetries(group);
    }

    /// <inheritdoc/>
    public override bool IsSymmetry(Permutation permutation)
    {
        CheckDegree(permutation);
        ReadOnlySpan<int> images = permutation.Images;
        int[] subset = SubsetOrder.First(Rank);
        int[] image = new int[Rank];

        // 1 if the permutation keeps the orientations so far, -1 if it reverses them, and 0 before the first basis.
        int factor = 0;
        var cancellationToken = CancellationScope.Token;
        foreach (sbyte sign in _signs)
        {
            // A bijection that maps bases to bases maps the rest to the rest, so the zeros need no look.
            if (sign != 0)
            {
                cancellationToken.ThrowIfCancellationRequested();
                for (int i = 0; i < image.Length; i++)
                {
                    image[i] = images[subset[i]];
                }

                int ratio = sign * SortAndOrient(image);
                if (ratio == 0 || ratio == -factor)
                {
                    return false;
                }

                factor = ratio;
            }

            SubsetOrder.MoveNext(subset, Count);
        }

        return true;
    }

    /// <summary>The dual oriented matroid, whose bases are the complements of these. It has the same given symmetries.</summary>
    public Chirotope Dual()
    {
        // Taking complements reverses the lex order. The sign is that of the permutation (subset, complement).
        sbyte[] signs = new sbyte[_signs.Length];
        int[] subset = SubsetOrder.First(Count - Rank);
        var cancellationToken = CancellationScope.Token;
        for (int index = 0; index < signs.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int parity = 0;
            for (int i = 0; i < subset.Length; i++)
            {
                parity ^= subset[i] - i;
            }

            sbyte ofComplement = _signs[^(index + 1)];
            signs[index] = (sbyte)(parity % 2 == 0 ? ofComplement : -ofComplement);
            SubsetOrder.MoveNext(subset, Count);
        }

        return new Chirotope(Count, Count - Rank, signs, GivenSymmetries);
    }

    /// <summary>The orientation of valid labels, which are sorted on the way.</summary>
    internal int SortAndOrient(Span<int> labels)
    {
        int sign = LabelSigns.Sort(labels);
        return sign == 0 ? 0 : sign * _signs[_order.IndexOf(labels)];
    }

    internal override Chirotope WithVerifiedSymmetries(PermutationGroup group) => new(Count, Rank, _signs, group);

    private protected override PermutationGroup DetectSymmetries() => FindCombinatorialSymmetries();
}
