using System.Globalization;
using System.Numerics;

namespace SymLex;

/// <summary>Thrown, before the memory is taken, when a job needs more than its budget.</summary>
public sealed class MemoryBudgetException : Exception
{
    // Each unit is two to this power times the one before.
    private const int BitsPerUnit = 10;

    // Only a size far beyond the largest unit reaches this, and it is written with an exponent.
    private const double LeastWithExponent = 1e6;

    /// <summary>Describes what does not fit.</summary>
    /// <param name="what">The subject of the message, such as "The table of 556,192 simplices".</param>
    /// <param name="neededBytes">The size that it would take.</param>
    /// <param name="budgetBytes">The size that was allowed.</param>
    public MemoryBudgetException(string what, BigInteger neededBytes, long budgetBytes)
        : base($"{what} would need {Describe(neededBytes)} of memory, but the budget is {Describe(budgetBytes)}.")
    {
        NeededBytes = neededBytes;
        BudgetBytes = budgetBytes;
    }

    /// <summary>The size that the job would take, in bytes.</summary>
    public BigInteger NeededBytes { get; }

    /// <summary>The size that was allowed, in bytes.</summary>
    public long BudgetBytes { get; }

    private static string Describe(BigInteger bytes)
    {
        string[] units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
        int unit = (int)Math.Clamp((bytes.GetBitLength() - 1) / BitsPerUnit, 0, units.Length - 1);
        double size = (double)bytes / Math.Pow(2, BitsPerUnit * unit);
        string format = size < LeastWithExponent ? "0.#" : "0.#e0";
        return $"{size.ToString(format, CultureInfo.InvariantCulture)} {units[unit]}";
    }
}
