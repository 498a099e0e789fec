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

    // With saturation, this sets the top bit of every index past 15, for which a byte shuffle gives zero.
    private const byte PastOnePiece = 0x70;

    /// <summary>The most points for which whole permutations are cheaper than the images of a set's members alone.</summary>
    public static int MaxDegree => Avx512Vbmi.IsSupported ? 252 : Vector128.IsHardwareAccelerated ? 128 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Lookup(byte* table, int length, Vector512<byte> indices)
    {
        Debug.Assert(length is Lanes or 2 * Lanes or 4 * Lanes && Vector512.LessThanOrEqualAll(indices, Vector512.Create((byte)(length - 1))));
        if (!Avx512Vbmi.IsSupported)
        {
            return LookupByPieces(table, length, indices);
        }

        if (length == Lanes)
        {
            return Avx512Vbmi.PermuteVar64x8(Vector512.Load(table), indices);
        }

        var low = Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table), indices, Vector512.Load(table + Lanes));
        return length == 2 * Lanes
            ? low
            : Vector512.ConditionalSelect(
                Vector512.IsNegative(indices.AsSByte()).AsByte(),
                Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table + (2 * Lanes)), indices, Vector512.Load(table + (3 * Lanes))),
                low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> LookupByPieces(byte* table, int length, Vector512<byte> indices)
    {
        if (!Avx512BW.IsSupported)
        {
            return Vector512.Create(LookupByPieces(table, length, indices.GetLower()), LookupByPieces(table, length, indices.GetUpper()));
        }

        var found = Vector512<byte>.Zero;
        for (byte* end = table + length; table < end; table += 16, indices -= Vector512.Create((byte)16))
        {
            found |= Avx512BW.Shuffle(Avx512F.BroadcastVector128ToVector512((int*)table).AsByte(), Avx512BW.AddSaturate(indices, Vector512.Create(PastOnePiece)));
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LookupByPieces(byte* table, int length, Vector256<byte> indices)
    {
        var found = Vector256<byte>.Zero;
        for (byte* end = table + length; table < end; table += 16, indices -= Vector256.Create((byte)16))
        {
            found |= Avx2.IsSupported
                ? Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(table), Avx2.AddSaturate(indices, Vector256.Create(PastOnePiece)))
                : Vector256.Create(LookupInPiece(table, indices.GetLower()), LookupInPiece(table, indices.GetUpper()));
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
