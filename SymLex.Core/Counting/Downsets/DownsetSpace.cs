namespace SymLex;

/// <summary>A user's downset as a state space. Choice 0 adds the next element, and choice 1 passes it over.</summary>
internal readonly struct DownsetSpace<TNode, TPruner>(DownsetPath<TNode, TPruner> path) : IStateSpace
    where TNode : struct, INodeData
    where TPruner : IPruner<TNode>
{
    /// <param name="createDownset">Makes one worker's downset.</param>
    /// <param name="createPruner">Makes one worker's pruner.</param>
    /// <param name="search">Has the group, and the rules that are data.</param>
    /// <param name="spotChecks">Whether to test the states before a count is believed.</param>
    public static CountPlan Plan(
        Func<ICountableDownset<TNode>> createDownset, Func<TPruner> createPruner, RuledSearch search, bool spotChecks)
    {
        return CountPlan.Of(search.Group, FixedBy) with { IsSweep = true, SpotCheck = spotChecks ? CheckStates : null };

        // The check takes one element at a time, so it knows of no prescribed group.
        void CheckStates()
        {
            int[][] singles = Array.ConvertAll(ImageArrays.Identity(search.Group.Degree), static element => new[] { element });
            var space = CreateSpace(singles, seed: default);
            new StateCheck(space, createDownset().Describe, search.Group).Run();
        }

        Func<DownsetSpace<TNode, TPruner>> FixedBy(Permutation symmetry, Fingerprint[] keys)
        {
            var fixing = PermutationGroup.Generate(symmetry.Degree, [symmetry, .. search.Constraints.Prescribed?.Generators ?? []]);
            int[]?[] orbits = new int[symmetry.Degree][];
            foreach (var orbit in fixing.Orbits())
            {
                orbits[orbit[0]] = [.. orbit];
            }

            return () => CreateSpace(orbits, keys[0]);
        }

        DownsetSpace<TNode, TPruner> CreateSpace(int[]?[] orbits, Fingerprint seed) =>
            new(new DownsetPath<TNode, TPruner>(createDownset(), createPruner(), search.Constraints, orbits, seed));
    }

    public int Branch(int depth, int rule) => depth == 0 ? 1 : 2;

    public StateKind Step(int depth, int choice) => path.Step(depth, adds: choice == 0);

    public Fingerprint KeyOf(int depth) => path.KeyOf(depth);

    public Fingerprint ExactKeyOf(int depth) => path.ExactKeyOf(depth);

    public ReadOnlySpan<int> ElementsAddedAt(int depth) => path.SubsetAt(depth)[path.SubsetAt(depth - 1).Length..];

    public int SizeAddedAt(int depth) => ElementsAddedAt(depth).Length;
}
