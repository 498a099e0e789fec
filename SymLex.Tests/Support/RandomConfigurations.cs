using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Small degenerate configurations, and the plain definitions that the fast code is compared with.</summary>
internal static class RandomConfigurations
{
    /// <summary>Vectors with repeats, zeros and dependent coordinates, of entries up to this many digits.</summary>
    public static Rational[][] Vectors(this Random random, int maxCount, int digits = 0)
    {
        int count = random.Next(1, maxCount + 1);
        int width = random.Next(5);
        bool isAffine = random.Next(2) == 0;
        Rational Entry() => random.Next(4) > 0
            ? random.Next(-1, 2)
            : new Rational((random.Next(-3, 4) * BigInteger.Pow(10, digits)) + random.Next(2), random.Next(1, 3));
        Rational[] Vector() => [.. Enumerable.Range(0, width).Select(i => isAffine && i == 0 ? 1 : Entry())];
        return [.. Enumerable.Range(0, count).Select(_ => Vector())];
    }

    public static IEnumerable<int[]> SubsetsOf(int count, int size, int start = 0) => size == 0
        ? [[]]
        : from first in Enumerable.Range(start, count - start)
          from rest in SubsetsOf(count, size - 1, first + 1)
          select (int[])[first, .. rest];

    /// <summary>By expansion along the first column.</summary>
    public static Rational Determinant(Rational[][] rows)
    {
        if (rows.Length == 0)
        {
            return 1;
        }

        Rational Minor(int gone) => Determinant([.. rows.Where((_, i) => i != gone).Select(row => row[1..])]);
        return rows.Select((row, i) => (i % 2 == 0 ? row[0] : -row[0]) * Minor(i)).Aggregate((sum, term) => sum + term);
    }

    /// <summary>The maximal minors in lex order, on the first columns that have full rank.</summary>
    public static (int Rank, Rational[] Minors) MaximalMinors(Rational[][] vectors) =>
        Enumerable.Range(0, vectors[0].Length + 1).Reverse()
            .SelectMany(rank => SubsetsOf(vectors[0].Length, rank))
            .Select(columns => (columns.Length, Minors: SubsetsOf(vectors.Length, columns.Length)
                .Select(labels => Determinant([.. labels.Select(label => columns.Select(column => vectors[label][column]).ToArray())]))
                .ToArray()))
            .First(found => found.Minors.Any(minor => minor.Sign != 0));

    public static Rational[][] VectorsOf(Configuration configuration) =>
        [.. Enumerable.Range(0, configuration.Count).Select(label => ((PointConfiguration)configuration).Vector(label).ToArray())];
}
