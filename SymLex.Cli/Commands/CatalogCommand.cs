using System.CommandLine;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex catalog</c>.</summary>
internal sealed class CatalogCommand : ToolCommand
{
    private readonly Argument<string> _name;

    public CatalogCommand()
        : base("catalog", "List the named configurations, or print one with its generators in TOPCOM's format.") =>
        _name = AddArgument("NAME", "Such as cube:4 or dodecahedron.", isOptional: true);

    public override int Run(ParseResult parsed, Host host)
    {
        if (parsed.GetValue(_name) is { } name)
        {
            var configuration = Catalog.Find(name)
                ?? throw new UsageException($"The catalog has no '{name}'. 'symlex catalog' lists its names.");
            host.Write(ConfigurationFile.Format(configuration));
        }
        else
        {
            host.Write(string.Join('\n', Catalog.Names) + '\n');
        }

        return ExitCode.Done;
    }
}
