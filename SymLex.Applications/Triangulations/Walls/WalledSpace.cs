using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Builds a triangulation in three stages: that of a <see cref="Wall"/>, then its upper side, and then its lower side.</summary>
/// <remarks>
/// <para>
/// The lower side depends only on the wall, so the memo finishes it once. Every way to fill the upper side then adds
/// that same count, which comes to the product of the two sides.
/// </para>
/// <para>
/// Every triangulation of the wall leads to the representative of its class. That keeps all counts and sizes, but not the
/// results themselves, so this space cannot serve for samples.
/// </para>
/// </remarks>
/// <param name="frontiers">Walks through one side.</param>
/// <param name="wall">Null to leave everything to <paramref name="frontiers"/>, as is done for the results that a symmetry fixes.</param>
/// <param name="tables">The facets.</param>
/// <param name="pointKeys">A random number for each point.</param>
internal struct WalledSpace(FrontierSpace frontiers, WallTriangulations? wall, FrontierTables tables, Fingerprint[] pointKeys)
    : IStateSpace
{
    // By depth.
    private readonly List<Stage> _stages = [wall is null ? Stage.LowerSide : Stage.Start];

#pragma warning disable IDE0044 // A readonly struct would be copied for every call, and lose its changes.
    private FrontierSpace _frontiers = frontiers;
#pragma warning restore IDE0044

    // The class of the wall's triangulation on this path, and its fingerprint.
    private int _wallClass = -1;
    private Fingerprint _wallKey;

    private enum Stage
    {
        Start,

        /// <summary>A state without a frontier, and with a single choice. It is met very often, and so must be cheap.</summary>
        BeforeUpperSide,
        UpperSide,

        /// <summary>Like <see cref="BeforeUpperSide"/>, but the step to it has added the last simplices of that side.</summary>
        BeforeLowerSide,
        LowerSide,
    }

    public readonly int Branch(int depth, int rule) => _stages[depth] switch
    {
        Stage.Start => wall!.Count,
        Stage.BeforeUpperSide or Stage.BeforeLowerSide => 1,
        _ => _frontiers.Branch(depth, rule),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateKind Step(int depth, int choice)
    {
        switch (_stages[depth])
        {
            case Stage.Start:
                ChooseWall(choice);
                return Enter(depth + 1, Stage.BeforeUpperSide, StateKind.Open);
            case Stage.BeforeUpperSide:
                return EnterUpperSide(depth + 1, _frontiers.Open(depth + 1, wall!.UpperSidesOf(_wallClass)));
            case Stage.UpperSide:
                return EnterUpperSide(depth + 1, _frontiers.Step(depth, choice));
            case Stage.BeforeLowerSide:
                int[] lowerSides = Array.ConvertAll(wall!.UpperSidesOf(_wallClass), static side => side ^ 1);
                return Enter(depth + 1, Stage.LowerSide, _frontiers.Open(depth + 1, lowerSides));
            default:
                return Enter(depth + 1, Stage.LowerSide, _frontiers.Step(depth, choice));
        }
    }

    // On the lower side, the frontier bounds all that is left, as in a count without a wall. So the two counts may share a memo.
    // On the upper side, the key must not be taken up to symmetry, since a symmetry would move the wall's triangulation too.
    public readonly Fingerprint KeyOf(int depth) => _stages[depth] switch
    {
        Stage.LowerSide => _frontiers.KeyOf(depth),
        Stage.UpperSide => (_wallKey + _frontiers.ExactKeyOf(depth)).Scrambled(),
        var stage => (_wallKey + new Fingerprint((ulong)stage, 0)).Scrambled(),
    };

    public readonly Fingerprint ExactKeyOf(int depth) => throw new NotSupportedException("A count over a wall cannot be sampled.");

    public readonly ReadOnlySpan<int> ElementsAddedAt(int depth) =>
        _stages[depth] == Stage.BeforeUpperSide ? [] : _frontiers.ElementsAddedAt(depth);

    public readonly int SizeAddedAt(int depth) => ElementsAddedAt(depth).IsEmpty ? 0 : _frontiers.SizeAddedAt(depth);

    private void ChooseWall(int number)
    {
        int wallClass = wall!.ClassOf(number);
        if (wallClass == _wallClass)
        {
            return;
        }

        Fingerprint sum = default;
        foreach (int side in wall.UpperSidesOf(wallClass))
        {
            sum += FrontierKeys.CodeOf(tables.VerticesOf(side), pointKeys);
        }

        // A saved memo may be resumed with another wall, or with its sides swapped.
        int[] upperPoints = tables.ApexesOf(wall.UpperSidesOf(wallClass)[0]);
        _wallKey = sum.Scrambled() + FrontierKeys.CodeOf(upperPoints, pointKeys);
        _wallClass = wallClass;
    }

    private readonly StateKind EnterUpperSide(int depth, StateKind kind) =>
        kind == StateKind.Finished ? Enter(depth, Stage.BeforeLowerSide, StateKind.Open) : Enter(depth, Stage.UpperSide, kind);

    private readonly StateKind Enter(int depth, Stage stage, StateKind kind)
    {
        if (depth == _stages.Count)
        {
            _stages.Add(stage);
        }

        _stages[depth] = stage;
        return kind;
    }
}
