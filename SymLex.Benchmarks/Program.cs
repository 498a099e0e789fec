using BenchmarkDotNet.Running;
using SymLex.Benchmarks;

if (args is ["topcom", .. var rest])
{
    return Comparison.Run(rest);
}

BenchmarkSwitcher.FromAssembly(typeof(Comparison).Assembly).Run(args);
return 0;
