using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace SymLex;

/// <summary>Looks up 64 bytes at once in a table of 64, 128 or 256, which is how small permutations are multiplied.</summary>
internal static unsafe class ByteKernel
{
    public const int Lanes = 64;

    // Without AVX-512 VBMI, a byte shuffle reaches only so many bytes, and the table is searched piece by piece.
    private const byte PieceLength = 16;

    // With saturation, this sets the top bit of every index past 15, for which a byte shuffle gives zero.
    private const byte PastOnePiece = 0x70;

    // The four greatest bytes are the ranks of matched points.
    private const int MaxDegreeOfWholeTables = 252;

    // A look-up by pieces takes time in proportion to the table.
    private const int MaxDegreeOfPieces = 128;

    /// <summary>The most points for which whole permutations are cheaper than the images of a set's members alone.</summary>
    public static int MaxDegree
    {
        get
        {
            if (Avx512Vbmi.IsSupported)
            {
                return MaxDegreeOfWholeTables;
            }

            return Vector128.IsHardwareAccelerated ? MaxDegreeOfPieces : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Lookup(byte* table, int length, Vector512<byte> indices)
    {
        Debug.Assert(length is Lanes or 2 * Lanes or 4 * Lanes);
        Debug.Assert(Vector512.LessThanOrEqualAll(indices, Vector512.Create((byte)(length - 1))));
        if (!Avx512Vbmi.IsSupported)
        {
            return LookupByPieces(table, length, indices);
        }

        if (length == Lanes)
        {
            return Avx512Vbmi.PermuteVar64x8(Vector512.Load(table), indices);
        }

        var low = Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table), indices, Vector512.Load(table + Lanes));
        if (length == 2 * Lanes)
        {
            return low;
        }

        // The top bit of an index says in which half of the table it lies.
        var isHigh = Vector512.IsNegative(indices.AsSByte()).AsByte();
        var high = Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table + (2 * Lanes)), indices, Vector512.Load(table + (3 * Lanes)));
        return Vector512.ConditionalSelect(isHigh, high, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> LookupByPieces(byte* table, int length, Vector512<byte> indices)
    {
        if (!Avx512BW.IsSupported)
        {
            var lower = LookupByPieces(table, length, indices.GetLower());
            var upper = LookupByPieces(table, length, indices.GetUpper());
            return Vector512.Create(lower, upper);
        }

        var found = Vector512<byte>.Zero;
        for (byte* end = table + length; table < end; table += PieceLength)
        {
            var piece = Avx512F.BroadcastVector128ToVector512((int*)table).AsByte();
            found |= Avx512BW.Shuffle(piece, Avx512BW.AddSaturate(indices, Vector512.Create(PastOnePiece)));
            indices -= Vector512.Create(PieceLength);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LookupByPieces(byte* table, int length, Vector256<byte> indices)
    {
        var found = Vector256<byte>.Zero;
        for (byte* end = table + length; table < end; table += PieceLength)
        {
            found |= Avx2.IsSupported
                ? Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(table), Avx2.AddSaturate(indices, Vector256.Create(PastOnePiece)))
                : Vector256.Create(LookupInPiece(table, indices.GetLower()), LookupInPiece(table, indices.GetUpper()));
            indices -= Vector256.Create(PieceLength);
        }

        return found;
    }

    // The instruction is named, because a native build turns the portable shuffle into a loop over the bytes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> LookupInPiece(byte* table, Vector128<byte> indices)
    {
        var piece = Vector128.Load(table);
        if (Ssse3.IsSupported)
        {
            return Ssse3.Shuffle(piece, Sse2.AddSaturate(indices, Vector128.Create(PastOnePiece)));
        }

        return AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(piece, indices) : Vector128.Shuffle(piece, indices);
    }
}
