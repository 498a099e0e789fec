using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>
/// The shortest runs of elements that a group keeps. Where colours are not interchanged, none holds more than one colour.
/// </summary>
internal sealed class ColorRuns
{
    public ColorRuns(PermutationGroup group)
    {
        Group = group;
        RunOf = new Run[group.Degree];
        int start = 0;
        int end = 0;
        foreach (var orbit in group.Orbits())
        {
            if (orbit[0] >= end)
            {
                Array.Fill(RunOf, new(start, end), start, end - start);
                start = orbit[0];
            }

            end = Math.Max(end, orbit[^1] + 1);
        }

        Array.Fill(RunOf, new(start, end), start, end - start);
    }

    public PermutationGroup Group { get; }

    /// <summary>For each element, its run.</summary>
    public Run[] RunOf { get; }

    /// <summary>The elements that are at least <c>Start</c> and less than <c>End</c>.</summary>
    internal readonly record struct Run(int Start, int End)
    {
        public int Length => End - Start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Contains(int element) => element < End && element >= Start;
    }
}
