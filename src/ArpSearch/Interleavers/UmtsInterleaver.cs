namespace ArpSearch.Interleavers;

/// <summary>
/// The interleaver of TS 25.212 section 4.2.3.2.3: the bits fill a matrix row by row, each row is permuted by the
/// powers of a primitive root, the rows are permuted, and the matrix is read by columns.
/// </summary>
/// <param name="k">The block length, from 40 to 5114.</param>
/// <exception cref="InvalidInputException">The length is out of range.</exception>
public sealed class UmtsInterleaver(int k) : Interleaver(Permutation(k))
{
    internal const int Shortest = 40;
    internal const int Longest = 5114;

    private static readonly int[] Primes =
    [
        .. Enumerable.Range(2, 256).Where(number => Arithmetic.Divisors(number).Count() == 2),
    ];

    internal override string Describe() => $"umts {Length}";

    private static int[] Permutation(int k)
    {
        if (k is < Shortest or > Longest)
        {
            throw new InvalidInputException(
                $"K = {k} is not a UMTS size; the nearest is {Math.Clamp(k, Shortest, Longest)}."
            );
        }
        int[] oldRows = RowOrder(k);
        int rows = oldRows.Length;
        bool isSpecial = k is >= 481 and <= 530;
        int prime = isSpecial ? 53 : Primes.First(p => k <= rows * (p + 1));
        int columns = isSpecial ? prime : Math.Max(prime - 1, (k + rows - 1) / rows);
        int[] powers = Enumerable.Range(2, prime).Select(root => Powers(root, prime)).First(list => list.Count(1) == 1);
        int[] strides = [1, .. Primes.Where(q => q > 6 && Arithmetic.Gcd(q, prime - 1) == 1).Take(rows - 1)];

        int OldColumn(int row, int column)
        {
            // A full matrix of p + 1 columns exchanges the ends of its last row.
            if (columns == prime + 1 && k == rows * columns && oldRows[row] == rows - 1 && column % prime == 0)
                column = prime - column;
            if (column >= prime - 1)
                return column == prime ? prime : 0;
            return powers[column * strides[row] % (prime - 1)] - (columns < prime ? 1 : 0);
        }

        return
        [
            .. from column in Enumerable.Range(0, columns)
            from row in Enumerable.Range(0, rows)
            let position = (oldRows[row] * columns) + OldColumn(row, column)
            where position < k
            select position,
        ];
    }

    private static int[] RowOrder(int k) =>
        k switch
        {
            <= 159 => [4, 3, 2, 1, 0],
            <= 200 or (>= 481 and <= 530) => [9, 8, 7, 6, 5, 4, 3, 2, 1, 0],
            (>= 2281 and <= 2480) or (>= 3161 and <= 3210) =>
            [
                19,
                9,
                14,
                4,
                0,
                2,
                5,
                7,
                12,
                18,
                16,
                13,
                17,
                15,
                3,
                1,
                6,
                11,
                8,
                10,
            ],
            _ => [19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 10, 8, 13, 17, 3, 1, 16, 6, 15, 11],
        };

    private static int[] Powers(int root, int prime)
    {
        int[] powers = [1, .. new int[prime - 2]];
        for (int i = 1; i < powers.Length; i++)
            powers[i] = powers[i - 1] * root % prime;
        return powers;
    }
}
