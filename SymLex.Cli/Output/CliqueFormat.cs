using System.Collections.Immutable;

namespace SymLex.Cli;

/// <summary>Lists cliques as <c>{0,1,2}</c>.</summary>
/// <param name="fileLabels">If not null, the number to print for each vertex.</param>
internal sealed class CliqueFormat(long[]? fileLabels) : IResultFormat<ImmutableArray<int>>
{
    public string Variant => fileLabels is null ? "plain" : "file-labels";

    public void WriteText(LineBuffer line, ImmutableArray<int> result) => Write(line, '{', result, '}');

    public void WriteJson(LineBuffer line, ImmutableArray<int> result)
    {
        line.Append("\"clique\":");
        Write(line, '[', result, ']');
    }

    private void Write(LineBuffer line, char opening, ImmutableArray<int> clique, char closing)
    {
        if (fileLabels is null)
        {
            line.Append(opening, clique.AsSpan(), closing);
            return;
        }

        line.Append(opening);
        for (int i = 0; i < clique.Length; i++)
        {
            line.Append(i == 0 ? "" : ",");
            line.Append(fileLabels[clique[i]]);
        }

        line.Append(closing);
    }
}
