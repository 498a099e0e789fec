using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>The values that the tool's JSON is made of.</summary>
internal static class Json
{
    // A list of labels whose text needs at most this room is written on the stack.
    private const int StackBytes = 512;

    // The lines are no part of a web page, so a file name may keep its apostrophes and accents.
    public static Utf8JsonWriter CreateWriter(IBufferWriter<byte> destination) =>
        new(destination, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    /// <summary>A decimal string, since the number may pass 2^53.</summary>
    public static void WriteCount(this Utf8JsonWriter json, BigInteger count) =>
        json.WriteStringValue(count.ToString(CultureInfo.InvariantCulture));

    public static void WriteArray<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            writeItem(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes labels as raw text. Listings are nearly all labels, and WriteNumberValue takes several times as long.</summary>
    [SkipLocalsInit]
    public static void WriteLabels(this Utf8JsonWriter json, ReadOnlySpan<int> labels)
    {
        int room = LabelText.MaxLength(labels.Length);
        Span<byte> text = room <= StackBytes ? stackalloc byte[StackBytes] : new byte[room];
        int length = LabelText.Write(text, '[', labels, ']');
        json.WriteRawValue(text[..length], skipInputValidation: true);
    }

    public static void WriteSimplices(this Utf8JsonWriter json, Triangulation triangulation)
    {
        json.WriteStartArray();
        for (int index = 0; index < triangulation.Count; index++)
        {
            json.WriteLabels(triangulation[index]);
        }

        json.WriteEndArray();
    }
}
