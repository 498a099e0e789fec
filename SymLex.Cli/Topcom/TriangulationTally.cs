using System.Collections.Immutable;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>Takes the classes that a search finds, from any thread, and counts or prints those that the flags select.</summary>
/// <remarks>
/// A symmetry that is not linear can map a regular triangulation to one that is not. So TOPCOM counts a class if any
/// member is selected, and lists the other selected members in <c>Torbit</c> lines unless a flag tells it not to.
/// </remarks>
internal sealed class TriangulationTally
{
    private readonly TopcomCall _call;
    private readonly bool _lists;
    private readonly bool _isComponent;
    private readonly bool _listsOrbits;
    private readonly RegularityChecker? _checker;
    private long _classes;
    private BigInteger _total;

    /// <param name="call">The run.</param>
    /// <param name="lists">Whether triangulations are printed.</param>
    /// <param name="isComponent">Whether they are found by flips. TOPCOM numbers those differently, and puts their heights first.</param>
    public TriangulationTally(TopcomCall call, bool lists, bool isComponent)
    {
        _call = call;
        _lists = lists;
        _isComponent = isComponent;
        _checker = call.Flags.Regular || call.Flags.NonRegular ? new RegularityChecker(call.Points) : null;
        _listsOrbits = lists && _checker is not null && !call.Flags.RepresentativesOnly;
        SelectsWholeClasses = _checker is null || call.Group.Generators.All(call.Points.IsLinearSymmetry);
    }

    /// <summary>Whether the members of a class agree on what the flags ask, so that the search may do the selecting.</summary>
    public bool SelectsWholeClasses { get; }

    /// <param name="labels">A representative.</param>
    /// <param name="orbitSize">The size of its class.</param>
    /// <param name="isSelected">Whether the search has done the selecting.</param>
    public void Add(ReadOnlySpan<int> labels, BigInteger orbitSize, bool isSelected)
    {
        lock (_call.Output.Lock)
        {
            if (!SelectsWholeClasses)
            {
                List<Triangulation> selected = Orbit(labels).FindAll(member => IsSelected(member.Labels));
                if (selected.Count > 0)
                {
                    Take(selected[0].Labels, selected.Count, selected);
                }
            }
            else if (isSelected || IsSelected(labels))
            {
                Take(labels, orbitSize, _listsOrbits && !orbitSize.IsOne ? Orbit(labels) : null);
            }
        }
    }

    public void Finish() => _call.Finish(_lists, _classes, _total, "triangulations");

    /// <summary>The heights of a regular triangulation, as a list.</summary>
    public static string Heights(RegularityChecker checker, ReadOnlySpan<int> labels)
    {
        checker.TryFindHeights(labels, out ImmutableArray<BigInteger> heights);
        return $"[{string.Join(',', heights)}]";
    }

    private bool IsSelected(ReadOnlySpan<int> labels)
    {
        if (_checker is null)
        {
            return true;
        }

        // Each flag excludes the other kind, so both together select nothing.
        bool isExcluded = _checker.IsRegular(labels) ? _call.Flags.NonRegular : _call.Flags.Regular;
        return !isExcluded;
    }

    /// <summary>The images of a triangulation, with itself first.</summary>
    private List<Triangulation> Orbit(ReadOnlySpan<int> labels)
    {
        List<Triangulation> orbit = [new(_call.Configuration.Rank, labels)];
        HashSet<Triangulation> known = [.. orbit];
        for (int i = 0; i < orbit.Count; i++)
        {
            int[] member = orbit[i].Labels.ToArray();
            foreach (Permutation generator in _call.Group.Generators)
            {
                var image = new Triangulation(_call.Configuration.Rank, Array.ConvertAll(member, label => generator[label]));
                if (known.Add(image))
                {
                    orbit.Add(image);
                }
            }
        }

        return orbit;
    }

    /// <summary>Counts a class, and prints its first member and perhaps the others.</summary>
    private void Take(ReadOnlySpan<int> first, BigInteger count, List<Triangulation>? members)
    {
        if (_lists)
        {
            Print(_isComponent ? "[" : "[0,0,", _classes, first);
        }

        if (_listsOrbits && members is not null)
        {
            for (int i = 1; i < members.Count; i++)
            {
                Print(_isComponent ? $"orbit[{_classes}," : $"orbit[0,0,{_classes},", i, members[i].Labels);
            }
        }

        _classes++;
        _total += count;
    }

    private void Print(string prefix, long index, ReadOnlySpan<int> labels)
    {
        int rank = _call.Configuration.Rank;
        if (_call.Flags.Heights && _isComponent)
        {
            _call.Output.WriteLine($"h[{new Triangulation(rank, labels)}] := {Heights(_checker!, labels)};");
        }

        _call.Output.WriteTriangulation(prefix, index, rank, labels);
        if (_call.Flags.Heights && !_isComponent)
        {
            _call.Output.WriteLine($"h{prefix}{index}] := {Heights(_checker!, labels)};");
        }
    }
}
