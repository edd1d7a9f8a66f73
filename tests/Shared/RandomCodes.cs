namespace ArpSearch.TestData;

/// <summary>Seeded codes of every kind that the product takes, degenerate ones included.</summary>
internal static class RandomCodes
{
    private static readonly string[] Feedbacks = ["7", "13", "13", "15", "23", "31", "37"];

    public static ArpInterleaver Interleaver(RandomStream random, int k)
    {
        int q = random.Pick([.. Arithmetic.Divisors(k).Where(d => d <= 16)]);
        int p = random.Pick([.. Enumerable.Range(1, k - 1).Where(step => Arithmetic.Gcd(step, k) == 1)]);
        return new ArpInterleaver(
            k,
            p,
            [.. random.Permutation(q).Select((residue, layer) => residue + (q * random.Next(k / q)) - (p * layer))]
        );
    }

    /// <summary>
    /// Masks send about <paramref name="density"/> of the parity bits. Unless plain, the code may have tails, fillers
    /// or rate matching.
    /// </summary>
    public static TurboCode Code(
        RandomStream random,
        int shortest,
        int longest,
        double density = 0.6,
        bool plain = false,
        int mostParities = 3
    )
    {
        while (true)
        {
            int k = shortest + random.Next(longest - shortest + 1),
                parities = 1 + random.Next(mostParities);
            string feedback = random.Pick(Feedbacks);
            int lowest = 1 << int.Log2(Convert.ToInt32(feedback, 8));
            var constituent = ConstituentCode.Parse(
                feedback,
                [.. Enumerable.Range(0, parities).Select(_ => Convert.ToString(lowest + random.Next(lowest), 8))]
            );
            int period = random.Pick([.. Arithmetic.Divisors(k).Where(d => d <= 16)]);
            Mask Draw(double share) => Mask.From(period, _ => random.NextDouble() < share);
            Mask[] Parity() => [.. Enumerable.Range(0, parities).Select(_ => Draw(density))];
            var masks = new PuncturingPattern(Draw(0.85), Parity(), random.Next(4) == 0 ? Parity() : null);
            var termination = plain || random.Next(4) > 0 ? Termination.TailBiting : Termination.Lte;
            if (
                (termination == Termination.TailBiting && !constituent.CanTailBite(k))
                || masks.Masks.All(mask => mask.Ones == 0)
            )
            {
                continue;
            }

            BitSelection selection =
                plain || random.Next(6) > 0
                    ? masks
                    : new RateMatching((RateMatchingScheme)random.Next(2), k + random.Next(4 * k), random.Next(4));
            return new TurboCode(
                Interleaver(random, k),
                selection,
                constituent,
                termination,
                plain || random.Next(6) > 0
                    ? null
                    : new Filling(1 + random.Next(2), (FillingMethod)(1 + random.Next(2)))
            );
        }
    }

    /// <summary>
    /// A code that may also have a third encoder, fillers anywhere, the tail of CCSDS, or retransmissions.
    /// </summary>
    public static TurboCode Extended(RandomStream random, int shortest, int longest)
    {
        TurboCode code = Code(random, shortest, longest, density: 0.8, mostParities: 2);
        int length = code.Interleaver.Length;
        Filling? filling =
            random.Next(2) == 0
                ? null
                : new(1 + random.Next(3), (FillingMethod)(1 + random.Next(2)))
                {
                    Placement = (FillerPlacement)random.Next(3),
                };
        Termination termination =
            code.IsTailBiting && random.Next(2) == 0 ? code.Termination : (Termination)(1 + random.Next(3));
        BitSelection selection = (random.Next(5), code.Selection) switch
        {
            (0, RateMatching matching) => Retransmissions.Incremental(matching.Scheme, matching.Length, [0, 2]),
            (1, _) => Retransmissions.Chase(code.Selection, 2),
            _ => code.Selection,
        };
        return TurboCode.Of(
            code.Interleaver,
            random.Next(2) == 0 ? Interleaver(random, length) : null,
            selection,
            code.Constituent,
            termination,
            filling
        );
    }

    /// <summary>A duo-binary code of 8 or 16 states, with any swap and parity masks.</summary>
    public static TurboCode DuoBinary(RandomStream random, int fewestCouples, int mostCouples, double density = 0.6)
    {
        var constituent = ConstituentCode.DuoBinary(8 << random.Next(2));
        int couples;
        do couples = fewestCouples + random.Next(mostCouples - fewestCouples + 1);
        while (!constituent.CanTailBite(couples));
        int period = random.Pick([.. Arithmetic.Divisors(couples).Where(d => d <= 8)]);
        Mask Draw(int length, double share) => Mask.From(length, _ => random.NextDouble() < share);

        // A last period of the masks may be cut short.
        int ofMasks = random.Next(5) == 0 ? 3 : period;
        var masks = new PuncturingPattern(Mask.AllOnes(ofMasks), [Draw(ofMasks, density), Draw(ofMasks, density)]);
        return new TurboCode(Interleaver(random, couples), masks, constituent).WithSwap(Draw(period, 0.5));
    }

    public static byte[] Message(RandomStream random, int k) =>
        [.. Enumerable.Range(0, k).Select(_ => (byte)random.Next(2))];
}
