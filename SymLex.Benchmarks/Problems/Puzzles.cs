namespace SymLex.Benchmarks;

/// <summary>Exact covers with little symmetry, each as its options: the numbers of the items that they use.</summary>
internal static class Puzzles
{
    /// <summary>A sudoku with boxes of some height and width, in which a random share of the cells of one solution is blank.</summary>
    public static int[][] Sudoku(int height, int width, double blankShare, int seed)
    {
        int side = height * width;
        return Square(side, blankShare, seed, BoxOf, Solution);

        int BoxOf(int row, int column) => (row / height * height) + (column / width);

        // Each row is the first one, shifted so far that no box or column repeats a symbol.
        int Solution(int row, int column)
        {
            int shift = (row % height * width) + (row / height);
            return (shift + column) % side;
        }
    }

    /// <summary>A Latin square with holes: a sudoku whose boxes are its rows.</summary>
    public static int[][] LatinSquare(int side, double blankShare, int seed) =>
        Square(side, blankShare, seed, static (row, _) => row, (row, column) => (row + column) % side);

    /// <summary>The two copies of each number stand that many places apart.</summary>
    public static int[][] LangfordPairs(int count) =>
    [
        .. from number in Enumerable.Range(1, count)
           from place in Enumerable.Range(0, (2 * count) - number - 1)
           select new[] { place, place + number + 1, (2 * count) + number - 1 },
    ];

    /// <summary>A box that is filled with copies of the Y pentomino.</summary>
    public static int[][] Polycubes(int length, int width, int height)
    {
        int[] box = [length, width, height];
        return
        [
            .. from along in Enumerable.Range(0, 3)
               from across in Enumerable.Range(0, 3)
               where along != across
               from knob in Enumerable.Range(1, 2)
               from side in Enumerable.Range(0, 2)
               from cell in Enumerable.Range(0, length * width * height)
               let corner = new[] { cell % length, cell / length % width, cell / length / width }
               where corner[along] + 3 < box[along] && corner[across] + 1 < box[across]
               let strides = new[] { 1, length, length * width }
               let bar = Enumerable.Range(0, 4).Select(step => cell + (step * strides[along]) + (side * strides[across]))
               select bar.Append(cell + (knob * strides[along]) + ((1 - side) * strides[across])).ToArray(),
        ];
    }

    private static int[][] Square(int side, double blankShare, int seed, Func<int, int, int> boxOf, Func<int, int, int> solution)
    {
        var random = new Random(seed);
        int area = side * side;
        return
        [
            .. from cell in Enumerable.Range(0, area)
               let row = cell / side
               let column = cell % side
               from symbol in random.NextDouble() < blankShare ? Enumerable.Range(0, side) : [solution(row, column)]
               select new[]
               {
                   cell,
                   area + (row * side) + symbol,
                   (2 * area) + (column * side) + symbol,
                   (3 * area) + (boxOf(row, column) * side) + symbol,
               },
        ];
    }
}
