using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SymLex.Applications;

/// <summary>For each element, the halves of circuits that it holds and those that it crosses, as rows of bits.</summary>
/// <remarks>An element fits some others if it holds none of the faces that they cross. So there is no table of pairs.</remarks>
internal sealed unsafe class CrossingTable : IDisposable
{
    // The words of a Vector512.
    private const int WordsPerVector = 8;

    // The number of a face that needs no bit in the rows.
    private const int NoBit = -1;

    // A table this small is allowed whatever the budget.
    private const long NegligibleBytes = 16 << 20;

    private readonly int _count;

    // The two halves of one block of native memory, each with a row for every element.
    private ulong* _held;
    private ulong* _crossed;

    public CrossingTable(TriangulationTables tables, SearchOptions options)
    {
        _count = tables.Count;
        int[] bits = NumberFaces(tables, out int bitCount);
        Words = Math.Max(WordsPerVector, CompatibilityTable.RowLengthFor(bitCount));
        Bytes = 2L * _count * Words * sizeof(ulong);
        long bytesForFaces = (long)bitCount * Words * sizeof(ulong);
        MemoryBudget.ThrowIfExceeded(
            FormattableString.Invariant($"The table of {_count:N0} simplices or orbits and {bitCount:N0} faces"),
            Bytes + bytesForFaces + tables.Bytes,
            Math.Max(options.MemoryBudget, NegligibleBytes));

        ulong[][] crossedByFace = ListCrossedByFace(tables.Circuits, bits, bitCount);
        _held = HugePages.Allocate(Bytes / sizeof(ulong), CancellationScope.Token);
        _crossed = _held + ((long)_count * Words);
        try
        {
            WriteRows(tables.Faces, bits, crossedByFace);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The number of words in a row, which is a whole number of vectors.</summary>
    public int Words { get; }

    public long Bytes { get; }

    /// <summary>Whether an element holds none of some faces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int element, ulong* crossed) => AreDisjoint(Row(_held, element), crossed, (nuint)Words);

    public bool AreCompatible(int element, int other) => Fits(element, Row(_crossed, other));

    /// <summary>Adds the faces that an element crosses to a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCrossed(int element, ulong* crossed) => Unite(crossed, Row(_crossed, element));

    /// <summary>Adds to a row the faces that are crossed whichever of some elements is taken.</summary>
    /// <param name="elements">At least one.</param>
    /// <param name="crossed">The row.</param>
    public void AddCrossedByAll(ReadOnlySpan<int> elements, ulong* crossed)
    {
        for (int word = 0; word < Words; word++)
        {
            ulong common = ulong.MaxValue;
            foreach (int element in elements)
            {
                common &= Row(_crossed, element)[word];
            }

            crossed[word] |= common;
        }
    }

    /// <summary>Keeps, in place, the covers that fit and whose side is still open, and notes where those of each side now end.</summary>
    /// <remarks>This is where most of a count's time goes. It has no branch that depends on the data.</remarks>
    /// <param name="covers">
    /// Each has an element in its low half and a side in its high half. They are grouped by side, and every side has at least one.
    /// </param>
    /// <param name="count">Their number.</param>
    /// <param name="crossed">The faces that they must not hold.</param>
    /// <param name="sides">The sides in the same order; negative for one that is closed.</param>
    /// <param name="ends">Receives an end for each side.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Filter(long* covers, int count, ulong* crossed, int* sides, int* ends)
    {
        ulong* held = _held;
        nuint words = (nuint)Words;
        nint kept = 0;
        nint slot = -1;
        long previousSide = -1;
        long* end = covers + count;
        for (long* next = covers; next < end; next++)
        {
            long cover = *next;
            covers[kept] = cover;
            Debug.Assert((uint)cover < _count);

            long side = cover >> 32;
            slot += side != previousSide ? 1 : 0;
            previousSide = side;

            // Each of these is 1 or 0. A side is open if its sign bit is clear.
            int fits = AreDisjoint(held + ((uint)cover * words), crossed, words) ? 1 : 0;
            int isOpen = ~sides[slot] >>> 31;
            kept += fits & isOpen;
            ends[slot] = (int)kept;
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(_held);
        _held = null;
        _crossed = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreDisjoint(ulong* left, ulong* right, nuint words)
    {
        var common = Vector512.Load(left) & Vector512.Load(right);
        for (nuint word = WordsPerVector; word < words; word += WordsPerVector)
        {
            common |= Vector512.Load(left + word) & Vector512.Load(right + word);
        }

        return common == Vector512<ulong>.Zero;
    }

    // A face needs a bit only if some element holds it, and some element holds a face that crosses it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] NumberFaces(TriangulationTables tables, out int bitCount)
    {
        bool[] isHeld = new bool[tables.Circuits.FaceCount];
        for (int element = 0; element < tables.Count; element++)
        {
            foreach (int face in tables.Faces[element])
            {
                isHeld[face] = true;
            }
        }

        int[] bits = new int[isHeld.Length];
        bitCount = 0;
        for (int face = 0; face < bits.Length; face++)
        {
            if (isHeld[face] && IsAnyHeld(tables.Circuits.Partners(face), isHeld))
            {
                bits[face] = bitCount;
                bitCount++;
            }
            else
            {
                bits[face] = NoBit;
            }
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAnyHeld(ReadOnlySpan<int> faces, bool[] isHeld)
    {
        foreach (int face in faces)
        {
            if (isHeld[face])
            {
                return true;
            }
        }

        return false;
    }

    private static void AddAll(ReadOnlySpan<int> faces, int[] bits, Span<ulong> row)
    {
        foreach (int face in faces)
        {
            if (bits[face] != NoBit)
            {
                Bits.Add(row, bits[face]);
            }
        }
    }

    /// <summary>For the bit of each face, the row of the faces that cross it.</summary>
    private ulong[][] ListCrossedByFace(CircuitIndex circuits, int[] bits, int bitCount)
    {
        ulong[][] rows = new ulong[bitCount][];
        for (int face = 0; face < bits.Length; face++)
        {
            int bit = bits[face];
            if (bit != NoBit)
            {
                Polling.Poll(bit);
                rows[bit] = new ulong[Words];
                AddAll(circuits.Partners(face), bits, rows[bit]);
            }
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRows(JaggedList faces, int[] bits, ulong[][] crossedByFace)
    {
        for (int element = 0; element < _count; element++)
        {
            Polling.Poll(element);
            AddAll(faces[element], bits, new(Row(_held, element), Words));
            foreach (int face in faces[element])
            {
                if (bits[face] != NoBit)
                {
                    fixed (ulong* crossed = crossedByFace[bits[face]])
                    {
                        Unite(Row(_crossed, element), crossed);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unite(ulong* row, ulong* other)
    {
        nuint words = (nuint)Words;
        for (nuint word = 0; word < words; word += WordsPerVector)
        {
            (Vector512.Load(row + word) | Vector512.Load(other + word)).Store(row + word);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Row(ulong* rows, int element)
    {
        Debug.Assert(rows is not null && (uint)element < _count);
        return rows + ((nuint)(uint)element * (uint)Words);
    }
}
