namespace SymLex.Cli;

/// <summary>What a summary counted, beside its input, so that a stored one speaks for itself.</summary>
/// <param name="Command">Such as <c>triangulations</c>.</param>
/// <param name="Conditions">The options that decide the results, such as <c>--avoids 0,4</c>.</param>
internal sealed record Question(string Command, string[] Conditions)
{
    /// <summary>The release that counted; for merged shards, all of them.</summary>
    public string Version { get; init; } = typeof(Question).Assembly.GetName().Version!.ToString(3);

    public void AddTo(Report report) => report
        .Row("Counted", $"{string.Join(' ', [Command, .. Conditions])}, with SymLex {Version}")
        .Tail
        .Text("command", Command)
        .Texts("conditions", Conditions)
        .Text("version", Version);
}
