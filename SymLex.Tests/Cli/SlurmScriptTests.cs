using System.Diagnostics;
using System.Runtime.Versioning;
using SymLex.Cli;

namespace SymLex.Tests;

/// <summary>Runs the scripts under a stand-in for <c>sbatch</c> that does each job at once.</summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class SlurmScriptTests : ToolFixture
{
    private const string Batch = """
        #!/usr/bin/env bash
        last=0
        while [[ $1 == -* ]]; do [[ $1 != --array=* ]] || last=${1##*-}; shift; done
        for task in $(seq 0 "$last"); do SLURM_ARRAY_TASK_ID=$task bash "$@" >&2; done
        echo 1
        """;

    [Test]
    public void AFolderThatIsUsedAgainNeverShowsTheOldCount()
    {
        Submit("cube:4");
        Assert.That(File.ReadAllText(PathOf("run/result.json")), Does.Contain("\"classes\":\"15\"").And.Contain("cube:4"));
        Assert.That(Submit("cube:3"), Does.Contain("another problem"));
        Assert.That(Directory.GetFiles(PathOf("run"), "*.json"), Is.Empty);
        Assert.That(File.ReadAllText(PathOf("run/earlier/result.json")), Does.Contain("cube:4"));
    }

    [Test]
    public void AnExclusiveNodeUsesAllItsCores() => Assert.That(Submit("cube:3"), Does.Contain("--threads 3"));

    private string Submit(string input)
    {
        WriteProgram("sbatch", Batch);
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        WriteProgram("symlex", $"#!/bin/sh\necho \"$@\" >&2\nexec '{host}' '{typeof(Tool).Assembly.Location}' \"$@\"\n");
        var start = new ProcessStartInfo("bash", [Path.Combine(AppContext.BaseDirectory, "Slurm", "submit"), "2", PathOf("run"), "--", "symlex", "circuits", input])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PATH"] = $"{PathOf("")}:{Environment.GetEnvironmentVariable("PATH")}", ["SLURM_CPUS_ON_NODE"] = "3", ["SLURM_CPUS_PER_TASK"] = null },
        };
        using Process submit = Process.Start(start)!;
        return submit.StandardError.ReadToEnd();
    }

    private void WriteProgram(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        File.SetUnixFileMode(PathOf(name), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
