using System.Numerics;

namespace SymLex;

/// <summary>Multiplies many small factors by halves, since one at a time takes quadratic time.</summary>
internal static class BigProduct
{
    public static BigInteger Of(ReadOnlySpan<int> factors) => factors switch
    {
        [] => BigInteger.One,
        [int only] => only,
        _ => Of(factors[..(factors.Length / 2)]) * Of(factors[(factors.Length / 2)..]),
    };

    public static BigInteger Factorial(int count) => Of([.. Enumerable.Range(1, count)]);
}
