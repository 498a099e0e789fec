#:project ../../SymLex.Core/SymLex.Core.csproj
#:property PublishAot=false

// A downset as a user writes it, with a listing that survives a crash: necklaces with no three black beads in a row.
// usage: Necklaces CHECKPOINT OUTPUT THREADS
using System.Globalization;
using SymLex;

const int Beads = 31;

using var file = new FileStream(args[1], FileMode.OpenOrCreate);
using var lines = new StreamWriter(file);
var checkpoint = new CheckpointOptions(args[0])
{
    Interval = TimeSpan.FromSeconds(0.1),
    SaveState = () =>
    {
        lines.Flush();
        file.Flush(flushToDisk: true);
        return file.Position.ToString(CultureInfo.InvariantCulture);
    },
    RestoreState = length =>
    {
        file.Position = long.Parse(length ?? "0", CultureInfo.InvariantCulture);
        file.SetLength(file.Position);
    },
};

SearchSummary summary = Subsets.Of(Beads).Where(HasNoThreeInARow).UpTo(PermutationGroup.Dihedral(Beads)).Named("no three in a row").Visit(
    necklace => lines.WriteLine(Mask(necklace.Labels)),
    new SearchOptions { Checkpoint = checkpoint, Threads = int.Parse(args[2], CultureInfo.InvariantCulture) });
string complete = summary.IsComplete ? "true" : "false";
Console.WriteLine($"\"classes\":\"{summary.Classes}\",\"total\":\"{summary.Total}\",\"complete\":{complete}");

static bool HasNoThreeInARow(ReadOnlySpan<int> beads)
{
    long ring = Mask(beads) | (Mask(beads) << Beads);
    return (ring & (ring >>> 1) & (ring >>> 2)) == 0;
}

static long Mask(ReadOnlySpan<int> beads)
{
    long mask = 0;
    foreach (int bead in beads)
    {
        mask |= 1L << bead;
    }

    return mask;
}
