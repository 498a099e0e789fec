using BenchmarkDotNet.Running;
using SymLex.Benchmarks;

if (args is ["topcom", .. var rest])
{
    return Comparison.Run(rest);
}

if (args is ["geng"])
{
    return ClassicComparison.Run();
}

if (args is ["counts", .. var names])
{
    return CountComparison.Run(names);
}

if (args is ["colorings"])
{
    return ColoringComparison.Run();
}

if (args is ["look-ahead"])
{
    return LookAheadComparison.Run();
}

if (args is ["entry-points"])
{
    return EntryPointComparison.Run();
}

BenchmarkSwitcher.FromAssembly(typeof(Comparison).Assembly).Run(args);
return 0;
