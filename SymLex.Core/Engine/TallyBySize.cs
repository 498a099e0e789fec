using System.Numerics;

namespace SymLex;

/// <summary>A <see cref="Tally"/> for each size of result.</summary>
internal sealed class TallyBySize
{
    private readonly List<Tally> _tallies = [];

    public void Add(int size, BigInteger stabilizerOrder)
    {
        while (_tallies.Count <= size)
        {
            _tallies.Add(new Tally());
        }

        _tallies[size].Add(stabilizerOrder);
    }

    /// <summary>The counts of the sizes that have occurred.</summary>
    public IEnumerable<SizeCount> Counts(BigInteger groupOrder) => _tallies
        .Select((tally, size) => new SizeCount(size, tally.Classes, tally.Total(groupOrder)))
        .Where(static count => count.Classes > 0);
}
