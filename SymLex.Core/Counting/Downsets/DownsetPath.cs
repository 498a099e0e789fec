using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>
/// One worker's path through a user's downset.
/// It goes through the elements in order, and each choice is to add one or to pass it over.
/// </summary>
/// <remarks>
/// The results that a symmetry fixes need no help from the user. An orbit is decided at its least element, and its other elements
/// are then owed: they are added when their turn comes, and are part of the state until then.
/// </remarks>
/// <param name="downset">This worker's.</param>
/// <param name="pruner">This worker's.</param>
/// <param name="constraints">The size and the pairs that a search has added to the downset.</param>
/// <param name="orbits">For the least element of each orbit, all its elements; null for the other elements.</param>
/// <param name="seed">A random key.</param>
internal sealed class DownsetPath<TNode, TPruner>(
    ICountableDownset<TNode> downset, TPruner pruner, Constraints constraints, int[]?[] orbits, Fingerprint seed)
    where TNode : struct, INodeData
    where TPruner : IPruner<TNode>
{
    private const int None = int.MaxValue;

    private readonly int[] _subset = new int[orbits.Length];

    // For each size, what is known about the subset of that size on the path.
    private readonly List<Frame> _frames = [];

    // For each depth, the size of its subset and the element to decide on. The start is a step of its own.
    private readonly (int Size, int Next)[] _states = new (int, int)[orbits.Length + 2];
    private readonly bool _hasLongOrbits = Array.IndexOf(orbits, null) >= 0;

#pragma warning disable IDE0044 // A readonly struct would be copied for every call, and lose its changes.
    private TPruner _pruner = pruner;
#pragma warning restore IDE0044

    public ReadOnlySpan<int> SubsetAt(int depth) => _subset.AsSpan(0, _states[depth].Size);

    public int NextAt(int depth) => _states[depth].Next;

    /// <param name="depth">The place of an open state.</param>
    /// <param name="adds">Whether its next element is added.</param>
    public StateKind Step(int depth, bool adds)
    {
        var (size, next) = _states[depth];
        _states[depth + 1] = (size, None);
        if (depth == 0)
        {
            Start();
            return Advance(depth + 1, size: 0, from: 0);
        }

        if (!adds)
        {
            return Advance(depth + 1, size, next + 1);
        }

        return TryAdd(size, next) ? Advance(depth + 1, size + 1, next + 1) : StateKind.Dead;
    }

    public Fingerprint KeyOf(int depth)
    {
        var (size, next) = _states[depth];
        ref var frame = ref FrameAt(size);
        var state = new StateWriter(seed);
        state.Write((2L * next) + (IsResult(size) ? 1 : 0));
        if (constraints.Size is not null)
        {
            state.Write(size);
        }

        if (_hasLongOrbits)
        {
            state.Write(frame.Owed, next);
        }

        if (constraints.Pairs is not null)
        {
            state.Write(frame.Allowed, next);
        }

        downset.WriteState(SubsetAt(depth), in frame.Node, next, ref state);
        return state.Fingerprint;
    }

    /// <summary>Subsets with the same future may still have other candidates, so this is the key of the subset itself.</summary>
    public Fingerprint ExactKeyOf(int depth)
    {
        var key = seed.Then((ulong)NextAt(depth));
        foreach (int element in SubsetAt(depth))
        {
            key = key.Then((ulong)element);
        }

        return key;
    }

    private void Start()
    {
        ref var root = ref FrameAt(0);
        Bits.Fill(root.Allowed, constraints.Pairs is null ? 0 : orbits.Length);
        root.Kind = downset.Start(ref root.Node);
        Prune(size: 0, ref root);
    }

    /// <summary>Adds the elements that are owed, up to the next one on which there is a choice.</summary>
    private StateKind Advance(int depth, int size, int from)
    {
        while (true)
        {
            int owed = NextOwed(size, from);
            int next = NextCandidate(size, from);
            while (next < owed && orbits[next] is null)
            {
                next = NextCandidate(size, next + 1);
            }

            _states[depth] = (size, next);
            if (next < owed)
            {
                return StateKind.Open;
            }

            if (owed == None)
            {
                return IsResult(size) ? StateKind.Finished : StateKind.Dead;
            }

            if (next != owed || !TryAdd(size, owed))
            {
                return StateKind.Dead;
            }

            size++;
            from = owed + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextOwed(int size, int from)
    {
        int owed = _hasLongOrbits ? Bits.Next(FrameAt(size).Owed, from) : -1;
        return owed < 0 ? None : owed;
    }

    private bool IsResult(int size) =>
        (FrameAt(size).Kind & NodeKind.Result) != 0 && (constraints.Size is null || size == constraints.Size);

    private int NextCandidate(int size, int from)
    {
        ref var frame = ref FrameAt(size);
        if ((frame.Kind & NodeKind.Branch) == 0 || size == constraints.Size)
        {
            return None;
        }

        while (true)
        {
            int next = frame.Node.NextCandidate(from);
            if (next < 0 || next > frame.LastChild)
            {
                return None;
            }

            if (next < from || next >= orbits.Length)
            {
                throw new InvalidOperationException(
                    $"At {downset.Describe(_subset.AsSpan(0, size))}, NextCandidate({from}) gave {next}, "
                    + $"but there are {orbits.Length} elements.");
            }

            if (constraints.Pairs is null || Bits.Contains(frame.Allowed, next))
            {
                return next;
            }

            from = next + 1;
        }
    }

    private bool TryAdd(int size, int element)
    {
        // The child first, since making it may move the frames.
        ref var child = ref FrameAt(size + 1);
        ref var parent = ref FrameAt(size);
        _subset[size] = element;
        var subset = _subset.AsSpan(0, size + 1);
        child.Kind = downset.Extend(subset, in parent.Node, ref child.Node);
        Prune(size + 1, ref child);
        if (child.Kind != NodeKind.None)
        {
            child.Kind &= downset.Confirm(subset, in parent.Node, ref child.Node, child.Kind);
        }

        if (constraints.Pairs is { } pairs)
        {
            Bits.Intersect(parent.Allowed, pairs[element], child.Allowed);
        }

        if (_hasLongOrbits)
        {
            parent.Owed.CopyTo(child.Owed, 0);
            foreach (int member in orbits[element] ?? [])
            {
                Bits.Add(child.Owed, member);
            }
        }

        return child.Kind != NodeKind.None;
    }

    private void Prune(int size, ref Frame frame)
    {
        if ((frame.Kind & NodeKind.Branch) != 0)
        {
            frame.LastChild = _pruner.Prune(_subset.AsSpan(0, size), in frame.Node).LastChild;
            if (frame.LastChild < 0)
            {
                frame.Kind &= NodeKind.Result;
            }
        }
    }

    private ref Frame FrameAt(int size)
    {
        if (size == _frames.Count)
        {
            _frames.Add(new()
            {
                Node = downset.CreateNode(),
                Owed = Bits.Create(_hasLongOrbits ? orbits.Length : 0),
                Allowed = Bits.Create(constraints.Pairs is null ? 0 : orbits.Length),
            });
        }

        return ref CollectionsMarshal.AsSpan(_frames)[size];
    }

    private struct Frame
    {
        public TNode Node;
        public NodeKind Kind;
        public int LastChild;

        /// <summary>The elements of the orbits that were begun.</summary>
        public ulong[] Owed;

        /// <summary>The elements that go with all of the subset.</summary>
        public ulong[] Allowed;
    }
}
