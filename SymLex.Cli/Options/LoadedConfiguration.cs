using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>A configuration with the group to use, the file that it came from, if any, and what to say about them.</summary>
internal sealed record LoadedConfiguration(Configuration Configuration, ConfigurationFile? File, Subject Subject)
{
    /// <summary>The triangulations that an argument holds or names; without one, those in the configuration's own file.</summary>
    public ImmutableArray<Triangulation> ReadTriangulations(string? argument, Host host)
    {
        if (argument is null)
        {
            return File?.Triangulations ?? [];
        }

        InputText text = argument.StartsWith('{') ? InputText.FromString(argument, "the argument") : host.ReadText(argument);
        return ConfigurationFile.ReadTriangulations(text, Configuration);
    }
}
