namespace SymLex.Geometry;

/// <summary>
/// Labelled points or vectors, known by their coordinates (<see cref="PointConfiguration"/>) or only by their
/// orientations (<see cref="Chirotope"/>). Immutable and safe to share between threads.
/// </summary>
public abstract class Configuration
{
    private PermutationGroup? _detectedSymmetries;

    private protected Configuration(int count, PermutationGroup? givenSymmetries)
    {
        Count = count;
        GivenSymmetries = givenSymmetries;
    }

    /// <summary>The number of points. Their labels run from 0.</summary>
    public int Count { get; }

    /// <summary>The number of points in a basis, which for affine points is their dimension plus one.</summary>
    public abstract int Rank { get; }

    /// <summary>The symmetries that came with the configuration, if any did. They have been verified.</summary>
    public PermutationGroup? GivenSymmetries { get; }

    /// <summary>
    /// The given symmetries, or else those detected on first use: the linear ones (for affine points, the affine ones)
    /// where there are coordinates, and all combinatorial ones for a chirotope.
    /// </summary>
    /// <exception cref="MemoryBudgetException">The configuration is too large for detection.</exception>
    public PermutationGroup Symmetries => GivenSymmetries ?? LazyInitializer.EnsureInitialized(ref _detectedSymmetries, DetectSymmetries);

    /// <summary>The sign of the determinant of <see cref="Rank"/> points, in the order given: -1, 0 or 1.</summary>
    /// <exception cref="ArgumentException">There are not <see cref="Rank"/> labels, or one is out of range.</exception>
    public abstract int Orientation(ReadOnlySpan<int> labels);

    /// <summary>The orientations of all subsets of <see cref="Rank"/> points, with the same given symmetries. Computed once.</summary>
    /// <exception cref="MemoryBudgetException">There are too many subsets.</exception>
    public abstract Chirotope ToChirotope();

    /// <summary>The same configuration with these as its <see cref="GivenSymmetries"/>.</summary>
    /// <exception cref="ArgumentException">A generator is not a symmetry; the message names it.</exception>
    public abstract Configuration WithSymmetries(PermutationGroup group);

    /// <summary>Whether the permutation is a combinatorial symmetry: it keeps all orientations, or reverses them all.</summary>
    /// <exception cref="ArgumentException">The permutation's degree is not <see cref="Count"/>.</exception>
    public abstract bool IsSymmetry(Permutation permutation);

    /// <summary>Checks that every generator of the group passes <see cref="IsSymmetry"/>.</summary>
    /// <exception cref="ArgumentException">A generator is not a symmetry; the message names it.</exception>
    public void VerifySymmetries(PermutationGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        if (ReferenceEquals(group, GivenSymmetries) || ReferenceEquals(group, _detectedSymmetries))
        {
            return;
        }

        if (group.Degree != Count)
        {
            throw new ArgumentException(
                $"The group permutes {group.Degree} labels, but the configuration has {Count} points.", nameof(group));
        }

        foreach (Permutation generator in group.Generators)
        {
            if (!IsSymmetry(generator))
            {
                throw new ArgumentException($"The generator {generator} is not a symmetry of the configuration.", nameof(group));
            }
        }
    }

    /// <summary>Finds all permutations that pass <see cref="IsSymmetry"/>, whatever symmetries were given.</summary>
    /// <exception cref="MemoryBudgetException">The chirotope, which this needs, is too large.</exception>
    public PermutationGroup FindCombinatorialSymmetries() => CombinatorialSymmetries.Find(this);

    /// <summary>The homogeneous coordinates or the chirotope, on one line and in TOPCOM's format. A long text is cut short.</summary>
    public override string ToString() => BracketWriter.Summarize(this);

    /// <summary>As <see cref="WithSymmetries"/>, for a group whose generators have passed.</summary>
    internal abstract Configuration WithVerifiedSymmetries(PermutationGroup group);

    private protected abstract PermutationGroup DetectSymmetries();

    private protected void CheckDegree(Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        if (permutation.Degree != Count)
        {
            throw new ArgumentException(
                $"The permutation has degree {permutation.Degree}, but the configuration has {Count} points.", nameof(permutation));
        }
    }

    private protected void CheckLabels(ReadOnlySpan<int> labels)
    {
        if (labels.Length != Rank)
        {
            throw new ArgumentException($"Expected {Rank} labels, the rank of the configuration, but got {labels.Length}.", nameof(labels));
        }

        foreach (int label in labels)
        {
            if ((uint)label >= (uint)Count)
            {
                throw new ArgumentOutOfRangeException(nameof(labels), label, $"Labels run from 0 to {Count - 1}.");
            }
        }
    }
}
