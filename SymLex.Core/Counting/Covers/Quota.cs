using System.Numerics;

namespace SymLex;

/// <summary>An item of a cover: how often a result must use some options.</summary>
/// <param name="Options">In increasing order, each as often as it uses the item.</param>
/// <param name="Least">The fewest uses.</param>
/// <param name="Most">The most, or <see cref="Unbounded"/>.</param>
internal sealed record Quota(int[] Options, int Least, int Most)
{
    public const int Unbounded = int.MaxValue;

    public bool Binds => Least > 0 || Most < Options.Length;

    /// <summary>Whether it matters how often it is used, and not only whether.</summary>
    public bool NeedsCounter => Least > 1 || (Most != 1 && Most != Unbounded);

    /// <summary>Each option once, with the number of its uses.</summary>
    public List<(int Option, int Times)> Uses()
    {
        List<(int, int)> uses = [];
        int start = 0;
        for (int end = 1; end <= Options.Length; end++)
        {
            if (end == Options.Length || Options[end] != Options[start])
            {
                uses.Add((Options[start], end - start));
                start = end;
            }
        }

        return uses;
    }

    /// <summary>The same rule in its lowest terms, and with no upper bound that cannot be passed.</summary>
    public Quota Reduced()
    {
        var uses = Uses();
        int divisor = 0;
        for (int index = 0; index < uses.Count && divisor != 1; index++)
        {
            divisor = (int)BigInteger.GreatestCommonDivisor(divisor, uses[index].Times);
        }

        bool isBounded = Most < Options.Length || Most < Least;
        if (divisor <= 1)
        {
            return isBounded ? this : this with { Most = Unbounded };
        }

        int[] options = [.. Options.Where((_, index) => index % divisor == 0)];
        int leastRoundedUp = (int)((Least + (divisor - 1L)) / divisor);
        return new(options, leastRoundedUp, isBounded ? Most / divisor : Unbounded);
    }

    public bool Equals(Quota? other) =>
        other is not null && Least == other.Least && Most == other.Most && Options.AsSpan().SequenceEqual(other.Options);

    public override int GetHashCode() => HashCode.Combine(Least, Most, IntArrayComparer.Instance.GetHashCode(Options));
}
