using System.Globalization;
using System.Text;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A configuration as text, by which checkpoints and shards recognise it. Stored files depend on every character.</summary>
internal static class ConfigurationIdentity
{
    // For the signs -1, 0 and 1.
    private const string SignCharacters = "-0+";

    public static string Of(Configuration configuration)
    {
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{configuration.Count},{configuration.Rank}:");
        if (configuration is PointConfiguration points)
        {
            for (int label = 0; label < points.Count; label++)
            {
                foreach (var entry in points.Vector(label))
                {
                    text.Append(CultureInfo.InvariantCulture, $" {entry.Numerator}/{entry.Denominator}");
                }
            }
        }
        else
        {
            foreach (sbyte sign in configuration.ToChirotope().Signs)
            {
                text.Append(SignCharacters[sign + 1]);
            }
        }

        return text.ToString();
    }
}
