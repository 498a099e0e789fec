using System.Diagnostics;

namespace SymLex;

/// <summary>The steps and the time that one part of a spot check may take.</summary>
internal sealed class Allowance(int steps, TimeSpan time)
{
    // The first steps wait for code to be compiled, so the clock starts after them.
    private const int UntimedSteps = 10;

    private int _spent;
    private long _started;

    public bool IsOver => _spent > steps || (_spent > UntimedSteps && Stopwatch.GetElapsedTime(_started) > time);

    public void Spend(int count = 1)
    {
        CancellationScope.ThrowIfCancellationRequested();
        if (_spent <= UntimedSteps)
        {
            _started = Stopwatch.GetTimestamp();
        }

        _spent += count;
    }
}
