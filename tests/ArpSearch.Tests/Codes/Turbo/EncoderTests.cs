namespace ArpSearch.Tests;

public class EncoderTests
{
    // R1-167413, section 3: a row for each final state, a column for each K mod 7.
    private static readonly string[] CirculationTable =
    [
        "000000",
        "643257",
        "354671",
        "517426",
        "721563",
        "162734",
        "475312",
        "236145",
    ];

    [Fact]
    public void CirculationStatesEqualThePublishedTableAndExample()
    {
        ConstituentCode code = ConstituentCode.Default;
        Assert.Equal(
            CirculationTable,
            Enumerable
                .Range(0, 8)
                .Select(state => string.Concat(Enumerable.Range(701, 6).Select(k => code.CirculationState(k, state))))
        );
        byte[] message = [0, 1, 1, 0, 1, 1, 0, 1];
        Assert.Equal(
            (5, 1, 1),
            (
                TurboEncoder.FinalState(code, 0, message),
                code.CirculationState(8, 5),
                TurboEncoder.FinalState(code, 1, message)
            )
        );
        Assert.Throws<InvalidInputException>(() => code.CirculationState(49, 1));
    }

    [Fact]
    public void TheEncoderIsLinearAndEndsInItsStartingState() => Property.Holds(300, random =>
        {
            TurboCode code = RandomCodes.Code(random, 8, 120, mostParities: 6);
            byte[] a = RandomCodes.Message(random, code.K);
            byte[] b = RandomCodes.Message(random, code.K);
            static byte[] Sum(byte[] x, byte[] y) => [.. x.Zip(y, (u, v) => (byte)(u ^ v))];
            Assert.Equal(Sum(code.Encode(a), code.Encode(b)), code.Encode(Sum(a, b)));
            byte[] bits = TurboEncoder.Encode(code, a);
            byte[] input = bits[..code.Mother.Length];
            int start = TurboEncoder.StartState(code, input);
            byte[] tail =
            [
                .. Enumerable.Range(0, code.Mother.TailSteps).Select(step => bits[code.Mother.Tail(0, step, 0)]),
            ];
            Assert.Equal(start, TurboEncoder.FinalState(code.Constituent, start, [.. input, .. tail]));
        });

    [Fact]
    public void TheBitSlicedEncoderAndTheSparseWeigherEqualThePlainEncoder() => Property.Holds(400, random =>
        {
            TurboCode code =
                random.Next(4) == 0
                    ? RandomCodes.DuoBinary(random, 4, 60)
                    : RandomCodes.Code(random, 8, 120, mostParities: 6);
            uint[] words =
            [
                .. Enumerable.Range(0, code.Mother.Size).Select(i => i < code.Fillers ? 0 : (uint)random.NextBits()),
            ];
            new BitSlicedEncoder(code).Encode(words);
            int frame = random.Next(32);
            byte[] bits = [.. words.Select(word => (byte)((word >> frame) & 1))];
            Assert.Equal(TurboEncoder.Encode(code, bits.AsSpan(code.Fillers, code.K)), bits);

            int[] ones = [.. random.Permutation(code.K).Take(1 + random.Next(6)).Order()];
            Assert.Equal(
                code.WeightOf(ones),
                new SparseWeigher(code).Weigh([.. ones.Select(one => one + code.Fillers)], int.MaxValue)
            );
        });

    [Fact]
    public void EveryReferenceWitnessEncodesToItsWeight() =>
        Assert.All(Reference.Rows("distances.csv"), row =>
            Assert.Equal(row.Row.Integer("distance"), row.Code.WeightOf(row.Row.Integers("witness")))
        );

    [Fact]
    public void AnIdNeverChangesAndIgnoresHowOftenAMaskIsWrittenOut()
    {
        var arp = new ArpInterleaver(40, 11, [3, 19, 31, 7]);
        Assert.Equal("9c4f797e080a", new TurboCode(arp).Id);
        Assert.Equal(
            new TurboCode(arp, PuncturingPattern.Parse("1", "10")).Id,
            new TurboCode(arp, PuncturingPattern.Parse("1111", "10101010")).Id
        );
        Assert.NotEqual(
            new TurboCode(arp, PuncturingPattern.Parse("1", "10")).Id,
            new TurboCode(arp, PuncturingPattern.Parse("1", "01")).Id
        );
    }
}
