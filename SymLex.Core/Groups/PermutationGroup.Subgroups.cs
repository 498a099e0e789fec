namespace SymLex;

public sealed partial class PermutationGroup
{
    /// <summary>The subgroup of the elements that pass a test.</summary>
    /// <param name="isMember">A test that the identity passes, and the product of any two elements that pass.</param>
    /// <remarks>
    /// If the generators pass, the result is this group. Otherwise the test may be put to most of the elements,
    /// which suits orders up to some millions. <see cref="SetStabilizer"/> has no such limit.
    /// </remarks>
    public PermutationGroup Subgroup(Func<Permutation, bool> isMember)
    {
        ArgumentNullException.ThrowIfNull(isMember);
        return SubgroupSearch.Run(this, element => isMember(Permutation.Wrap(element)));
    }

    /// <summary>The subgroup of the elements that conjugate another group to itself.</summary>
    /// <param name="other">A group of the same degree, which need not lie in this one.</param>
    /// <remarks>
    /// It skips the cosets that do not keep the other group's orbits on pairs or triples.
    /// At worst it costs as much as <see cref="Subgroup"/>.
    /// </remarks>
    /// <exception cref="ArgumentException">The degrees differ.</exception>
    public PermutationGroup Normalizer(PermutationGroup other)
    {
        RequireSameDegree(other);
        if (other.Generators.IsEmpty || GeneratorArrays.TrueForAll(other.IsNormalizedBy))
        {
            return this;
        }

        // The filter prunes early only if the base follows the other group's generators, so the points are renamed in that order.
        var oldLabels = Permutation.Wrap(NormalizerFilter.OrderPoints(other));
        var newLabels = oldLabels.Inverse();
        var chain = CanonicalGenerators.ChainInOrder(new(Degree, Relabel(newLabels).Generators, Order));
        var searched = new PermutationGroup(Degree, chain.StrongGenerators(), Order, chain);
        var normalized = other.Relabel(newLabels);
        var normalizer = SubgroupSearch.Run(
            searched,
            isMember: normalized.IsNormalizedBy,
            createFilter: () => new NormalizerFilter(searched.Base, normalized).Allows);
        return normalizer.Relabel(oldLabels);
    }

    /// <summary>The subgroup of the elements that another group has too.</summary>
    /// <param name="other">A group of the same degree.</param>
    /// <remarks>It skips every coset that the other group rules out, and is quick for most groups of any order.</remarks>
    /// <exception cref="ArgumentException">The degrees differ.</exception>
    public PermutationGroup Intersect(PermutationGroup other)
    {
        RequireSameDegree(other);
        var (smaller, larger) = Order <= other.Order ? (this, other) : (other, this);
        return SubgroupSearch.Run(
            smaller,
            isMember: element => larger.Contains(Permutation.Wrap(element)),
            createFilter: () => SchreierSims.AlongBase(larger.Chain, smaller.Base).HasElementWithBaseImages);
    }

    /// <summary>The least group that contains this one and another.</summary>
    /// <param name="other">A group of the same degree.</param>
    /// <exception cref="ArgumentException">The degrees differ.</exception>
    public PermutationGroup Join(PermutationGroup other)
    {
        RequireSameDegree(other);
        if (Generators.IsEmpty)
        {
            return other;
        }

        if (other.Generators.IsEmpty)
        {
            return this;
        }

        return new(Degree, Generators.AddRange(other.Generators), knownOrder: 0);
    }

    /// <summary>The subgroup of the elements that map a set of points onto itself.</summary>
    /// <param name="set">Distinct points, in any order.</param>
    /// <exception cref="ArgumentException">A point is out of range or repeated.</exception>
    public PermutationGroup SetStabilizer(params ReadOnlySpan<int> set) =>
        new SetImageSearch(Chain, Validated(set), lexicographic: false).Stabilizer();

    /// <summary>The lexicographically least set to which the group maps a set of points. Sets compare as increasing sequences.</summary>
    /// <param name="set">Distinct points, in any order.</param>
    /// <remarks>
    /// Neither the group nor the orbit is listed, so both may be huge. The problem is NP-hard, however:
    /// for the edges of a graph under all relabellings, expect trouble from vertices of degree above ten or so.
    /// </remarks>
    /// <exception cref="ArgumentException">A point is out of range or repeated.</exception>
    public MinimalImage MinimalImage(params ReadOnlySpan<int> set)
    {
        int[] members = Validated(set);
        var search = new SetImageSearch(Chain, members, lexicographic: true);
        int[] image = ImageArrays.Product(members, search.Transporter);
        Array.Sort(image);
        return new MinimalImage([.. image], Permutation.Wrap(search.Transporter), Order / search.StabilizerOrder());
    }

    private void RequireSameDegree(PermutationGroup other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.Degree != Degree)
        {
            throw new ArgumentException($"Expected a group on {Degree} points, but it has {other.Degree}.", nameof(other));
        }
    }

    private bool IsNormalizedBy(int[] element)
    {
        int[] conjugate = new int[Degree];
        foreach (int[] generator in GeneratorArrays)
        {
            for (int point = 0; point < conjugate.Length; point++)
            {
                conjugate[element[point]] = element[generator[point]];
            }

            if (!Chain.SiftsToIdentity(conjugate))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A copy of a set of points, in increasing order.</summary>
    internal int[] Validated(ReadOnlySpan<int> set)
    {
        int[] members = set.ToArray();
        Array.Sort(members);
        for (int index = 0; index < members.Length; index++)
        {
            if ((uint)members[index] >= (uint)Degree)
            {
                throw new ArgumentException($"The set holds {members[index]}, but the points are 0 to {Degree - 1}.", nameof(set));
            }

            if (index > 0 && members[index] == members[index - 1])
            {
                throw new ArgumentException($"The set holds {members[index]} twice.", nameof(set));
            }
        }

        return members;
    }
}
