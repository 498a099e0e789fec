using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex;

/// <summary>The one vector loop behind the set operations of <see cref="Bits"/>.</summary>
internal static class BitKernel
{
    internal interface IOperator
    {
        static abstract ulong Invoke(ulong left, ulong right);

        static abstract Vector<ulong> Invoke(Vector<ulong> left, Vector<ulong> right);
    }

    /// <summary>Combines two sets word by word, and returns whether the result has any element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Combine<TOperator>(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> destination)
        where TOperator : struct, IOperator
    {
        if (left.Length != destination.Length || right.Length != destination.Length)
        {
            ThrowLengthsDiffer();
        }

        ref ulong first = ref left.DangerousGetReference();
        ref ulong second = ref right.DangerousGetReference();
        ref ulong result = ref destination.DangerousGetReference();
        nuint length = (uint)destination.Length;
        nuint index = 0;
        var seenVectors = Vector<ulong>.Zero;
        for (; index + (uint)Vector<ulong>.Count <= length; index += (uint)Vector<ulong>.Count)
        {
            var words = TOperator.Invoke(Vector.LoadUnsafe(ref first, index), Vector.LoadUnsafe(ref second, index));
            words.StoreUnsafe(ref result, index);
            seenVectors |= words;
        }

        ulong seen = 0;
        for (; index < length; index++)
        {
            ulong word = TOperator.Invoke(Unsafe.Add(ref first, index), Unsafe.Add(ref second, index));
            Unsafe.Add(ref result, index) = word;
            seen |= word;
        }

        return (seen != 0) | (seenVectors != Vector<ulong>.Zero);
    }

    [DoesNotReturn]
    private static void ThrowLengthsDiffer() => throw new ArgumentException("The sets must have the same number of words.");

    internal readonly struct And : IOperator
    {
        public static ulong Invoke(ulong left, ulong right) => left & right;

        public static Vector<ulong> Invoke(Vector<ulong> left, Vector<ulong> right) => left & right;
    }

    internal readonly struct Or : IOperator
    {
        public static ulong Invoke(ulong left, ulong right) => left | right;

        public static Vector<ulong> Invoke(Vector<ulong> left, Vector<ulong> right) => left | right;
    }

    internal readonly struct AndNot : IOperator
    {
        public static ulong Invoke(ulong left, ulong right) => left & ~right;

        public static Vector<ulong> Invoke(Vector<ulong> left, Vector<ulong> right) => Vector.AndNot(left, right);
    }
}
