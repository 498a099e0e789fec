using System.Text.Json;

namespace SymLex.Cli;

/// <summary>How one kind of result is listed.</summary>
internal interface IResultFormat<in T>
{
    /// <summary>Tells apart variants of the format, so that a resumed listing does not mix them.</summary>
    string Variant => "plain";

    /// <summary>Writes the line without its end.</summary>
    void WriteText(LineBuffer line, T result);

    /// <summary>Writes the members of the JSON object, without its braces and the orbit size.</summary>
    void WriteJson(Utf8JsonWriter json, T result);
}
