namespace SymLex.Testing;

/// <summary>What one run of a law keeps across its inputs.</summary>
internal sealed class Trial(int seed)
{
    /// <summary>For the inputs that are too large to go through whole.</summary>
    public Random Random { get; } = new(seed);

    /// <summary>Roughly the subsets that were looked at. Unlike time, it is the same in every run.</summary>
    public long Work { get; set; }

    public bool HasSampled { get; set; }

    /// <summary>Whether the law has had anything to say yes to.</summary>
    public bool HasEvidence { get; private set; }

    /// <summary>Passes on the things that a law is about, and notes that there are some.</summary>
    public IEnumerable<T> Witness<T>(IEnumerable<T> evidence)
    {
        foreach (T item in evidence)
        {
            HasEvidence = true;
            yield return item;
        }
    }
}
