namespace ArpSearch.Tests;

public class DuoBinaryTests
{
    // The standards' tables, as AFF3CT has them: a row for each N modulo the period, a digit for each final state.
    [Theory]
    [InlineData(8, "06427135 03745621 05362714 04156273 02571346 07613452")]
    [InlineData(
        16,
        "0e3d794af1c286b5 0bd6a17c5e83f429 08912ab34cd56ef7 03478bcf12569ade 0c59b7e26a3fd184 "
            + "04c89d5126eabf73 06ac53f9bd17e842 078f169e34bc25ad 05ebd836af41729c 0d7af285e3941c6b "
            + "0264cea89bfd5731 09b26fd4c57ea318 0af5e41bd72839c6 0f1e3c2d78694b5a"
    )]
    public void CirculationStatesEqualTheStandardsTables(int states, string table)
    {
        var code = ConstituentCode.DuoBinary(states);
        string Row(int rest) =>
            string.Concat(Enumerable.Range(0, states).Select(end => $"{code.CirculationState(105 + rest, end):x}"));
        Assert.Equal(table.Split(' '), Enumerable.Range(1, states - 2).Select(Row));
    }

    /// <summary>The equations of the standards, with s1 the top bit of the state.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(16)]
    public void EveryBranchFollowsTheStandardsEquations(int states)
    {
        var code = ConstituentCode.DuoBinary(states);
        for (int branch = 0; branch < 4 * states; branch++)
        {
            (int state, int symbol) = Math.DivRem(branch, 4);
            (int a, int b) = (symbol & 1, symbol >> 1);
            int S(int i) => (state >> (code.Memory - i)) & 1;
            int f = a ^ b ^ S(3) ^ S(states == 8 ? 1 : 4);
            (int y, int w, int[] next) =
                states == 8
                    ? (f ^ S(2) ^ S(3), f ^ S(3), new[] { f, S(1) ^ b, S(2) ^ b })
                    : (f ^ S(1) ^ S(2) ^ S(4), f ^ S(2) ^ S(3) ^ S(4), [f, S(1) ^ b, S(2), S(3) ^ b]);
            Assert.Equal(symbol | (y << 2) | (w << 3), code.Label(state, symbol));
            Assert.Equal(next.Aggregate((high, low) => (2 * high) + low), code.Next(state, symbol));
        }
    }

    [Fact]
    public void EveryRowOfTheThreeTablesIsACodeAtEachRateAndKeepsItsForm()
    {
        Assert.Equal(63, DuoBinaryStandard.All.Sum(standard => standard.Table.Count));
        foreach (DuoBinaryStandard standard in DuoBinaryStandard.All)
        {
            foreach (int couples in standard.Table.Keys)
            {
                ArpInterleaver interleaver = standard.Interleaver(2 * couples);
                Assert.Equal(
                    interleaver.Forward,
                    standard.Form.Interleaver(couples, standard.Form.Parameters(interleaver)).Forward
                );
                Assert.All(standard.Rates, rate =>
                    Assert.InRange(standard.Code(2 * couples, rate).N - (2 * couples / rate.Value), -1e-9, 4)
                );
            }
        }
    }

    /// <summary>For 48 couples π(j) = 11·j + 1, and the couples at even j are swapped.</summary>
    [Fact]
    public void TheSecondEncoderReadsSwappedCouples() =>
        Assert.Equal(
            [3, 2, 24, 25, 47, 46, 68, 69],
            StandardCodes.For(Standard.DvbRcs, 96, new CodeRate(1, 3)).Orders[1][..8]
        );

    [Theory]
    [InlineData(Standard.DvbRcs, 425, "1/3", "424 or 440")]
    [InlineData(Standard.DvbRcs, 212, "1/3", "212 couples are K = 424")]
    [InlineData(Standard.DvbRcs, 424, "5/6", "the nearest is 6/7")]
    [InlineData(Standard.DvbRcs2, 304, "2/5", "the nearest is 1/3")]
    [InlineData(Standard.Wimax, 480, "3/4", "not covered")]
    public void WhatAStandardLacksGetsTheNearestChoice(Standard standard, int k, string rate, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<InvalidInputException>(() => StandardCodes.For(standard, k, CodeRate.Parse(rate))).Message
        );
}
