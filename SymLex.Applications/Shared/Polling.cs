using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Lets a loop of short steps be cancelled at no cost.</summary>
internal static class Polling
{
    private const int StepsPerPoll = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Poll(int step)
    {
        if (step % StepsPerPoll == 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
        }
    }
}
