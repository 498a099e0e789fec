namespace SymLex.Cli;

/// <summary>Holds the whole process to <c>--memory</c>, also in the steps that keep no account, such as reading the input.</summary>
/// <remarks>The tool promises 1.25 times the budget and 100 MB. The runtime's own code and data take almost half of those 100 MB.</remarks>
internal static class MemoryLimit
{
    // The heap may take this many times the budget, and the allowance on top.
    private const double HeapPerBudget = 1.25;
    private const long HeapAllowance = 48 << 20;

    // A thread's stack, its own buffers and the results that it has queued.
    private const long BytesPerThread = 4 << 20;

    /// <summary>How many threads fit. Where memory runs out in starting one, the runtime ends the process without a word.</summary>
    public static int MostThreads(long budget) => int.CreateSaturating((budget + HeapAllowance) / BytesPerThread);

    public static void Apply(long budget)
    {
        // What a configuration computes once for all runs, such as its symmetries, is held to the default budget.
        AppContext.SetData("SymLex.MemoryBudget", Math.Max(budget, HeapAllowance));

        // Near its limit, the collector also frees garbage sooner.
        double heap = (HeapPerBudget * budget) + HeapAllowance;
        if (heap < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)heap);
            GC.RefreshMemoryLimit();
        }
    }
}
