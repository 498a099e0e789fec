using System.Text;

namespace SymLex.Tests;

/// <summary>Damages sample files, to show that a reader gives a result or its one exception.</summary>
internal static class Mutants
{
    public static void Read(Random random, string[] samples, Action<InputText> read)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(samples[random.Next(samples.Length)])];
        ReadOnlySpan<byte> symbols = "[]{}(),;:.\"'#*/-+e \t\n|019\\`\0"u8;
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1);
            bytes.RemoveRange(at, Math.Min(random.Next(10) == 0 ? 50 : random.Next(3), bytes.Count - at));
            byte[] inserted = random.Next(8) switch
            {
                0 or 1 => [],
                2 => [(byte)random.Next(256)],
                _ => [symbols[random.Next(symbols.Length)]],
            };
            bytes.InsertRange(at, inserted);
        }

        try
        {
            read(InputText.FromStream(new MemoryStream([.. bytes])));
        }
        catch (InputFormatException error)
        {
            Assert.That(Math.Min(error.Line, error.Column), Is.Positive);
        }
    }
}
