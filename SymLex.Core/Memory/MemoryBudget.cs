using System.ComponentModel;
using System.Globalization;
using System.Numerics;

namespace SymLex;

/// <summary>Limits on the memory that a job takes for its tables.</summary>
public static class MemoryBudget
{
    /// <summary>Two fifths of the memory that this process may use, in bytes. A container's limit counts.</summary>
    /// <remarks>
    /// A program can set another with the runtime setting <c>SymLex.MemoryBudget</c>, as the tool does for <c>--memory</c>.
    /// </remarks>
    public static long Default
    {
        get
        {
            string setting = $"{AppContext.GetData("SymLex.MemoryBudget")}";
            if (long.TryParse(setting, CultureInfo.InvariantCulture, out long bytes) && bytes > 0)
            {
                return bytes;
            }

            long oneFifth = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5;
            return 2 * oneFifth;
        }
    }

    /// <summary>Refuses a table that would not fit.</summary>
    /// <param name="what">The subject of the message, such as "The table of 556,192 simplices".</param>
    /// <param name="neededBytes">The size that it would take.</param>
    /// <param name="budgetBytes">The size that is allowed.</param>
    /// <exception cref="MemoryBudgetException">The need exceeds the budget.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void ThrowIfExceeded(string what, BigInteger neededBytes, long budgetBytes)
    {
        if (neededBytes > budgetBytes)
        {
            throw new MemoryBudgetException(what, neededBytes, budgetBytes);
        }
    }
}
