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
        echo "sbatch $*" >&2
        last=0
        while [[ $1 == -* ]]; do [[ $1 != --array=* ]] || last=${1##*-}; last=${last%\%*}; shift; done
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

    [Test]
    public void TheJobsMemoryIsPassedOn()
    {
        Assert.That(Submit("cube:3", environment: ("SLURM_MEM_PER_NODE", "4100")), Does.Contain("--memory 3000M"));
        Assert.That(Submit("cube:3", environment: ("SLURM_MEM_PER_CPU", "700")), Does.Contain("--memory 1500M"));
        Assert.That(Submit("cube:3 --memory=1G", environment: ("SLURM_MEM_PER_NODE", "4100")), Does.Not.Contain("3000M"));
    }

    [Test]
    public void ALimitOnTheArrayIsKept([Values("--array=%1", "--array 0-1%1", "-a%1")] string option)
    {
        string[] calls = [.. Submit("cube:3", option).Split('\n').Where(line => line.StartsWith("sbatch", StringComparison.Ordinal))];
        Assert.That(calls[0], Does.Contain("--array=0-1%1"));
        Assert.That(calls[1], Does.Contain("symlex-merge").And.Not.Contain("%1"));
    }

    [Test]
    public void AShardThatMakesNoProgressIsNotRequeuedForEver()
    {
        WriteProgram("stalled", "#!/bin/sh\nexit 3\n");
        WriteProgram("scontrol", "#!/bin/sh\necho requeued >&2\n");
        bool IsRequeued()
        {
            string[] arguments = ["1", PathOf(""), "count", PathOf("stalled")];
            string errors = RunScript("shard.sbatch", arguments, ("SLURM_ARRAY_TASK_ID", "0"), ("SLURM_ARRAY_JOB_ID", "1"));
            return errors.Contains("requeued", StringComparison.Ordinal);
        }

        Assert.That(new[] { IsRequeued(), IsRequeued(), IsRequeued() }, Is.EqualTo(new[] { true, true, false }));
    }

    private string Submit(string arguments, string options = "", params (string Name, string Value)[] environment)
    {
        WriteProgram("sbatch", Batch);
        WriteProgram("symlex", $"#!/bin/sh\necho \"$@\" >&2\nexec '{Dotnet}' '{typeof(Tool).Assembly.Location}' \"$@\"\n");
        string[] sbatchOptions = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] command = ["symlex", "circuits", .. arguments.Split(' ')];
        return RunScript("submit", ["2", PathOf("run"), .. sbatchOptions, "--", .. command], environment);
    }

    /// <returns>What it wrote to standard error.</returns>
    private string RunScript(string name, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("bash", [Path.Combine(AppContext.BaseDirectory, "Slurm", name), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PATH"] = $"{PathOf("")}:{Environment.GetEnvironmentVariable("PATH")}",
                ["SLURM_CPUS_ON_NODE"] = "3",
                ["SLURM_CPUS_PER_TASK"] = null,
            },
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using Process script = Process.Start(start)!;
        return script.StandardError.ReadToEnd();
    }

    private void WriteProgram(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        File.SetUnixFileMode(PathOf(name), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
