namespace ArpSearch.Tests;

public class TiesTests
{
    [Theory]
    [InlineData(new[] { 1, 2, 3 }, new[] { 10, 20, 30 }, new[] { 1, 2, 3 })]
    [InlineData(new[] { 1, 2, 3 }, new[] { 21, 20, 30 }, new[] { 1, 1, 2 })]
    [InlineData(new[] { 1, 2, 3 }, new[] { 10, 20, 9 }, new[] { 1, 1, 1 })]
    [InlineData(new[] { 1, 1, 2 }, new[] { 20, 10, 30 }, new[] { 1, 1, 2 })]
    [InlineData(new[] { 2, 1, 3 }, new[] { 1, 10, 30 }, new[] { 1, 1, 2 })]
    public void NoDesignStandsOutsideATieAboveOneWithFewerErrors(int[] raced, int[] errors, int[] tiers)
    {
        Design[] ranked = [.. Ties.Numbered(raced.Zip(errors, Counted)).Select(members => members[0])];
        Assert.Equal(tiers, ranked.Select(design => design.Tier.Value));
        Assert.Equal(
            tiers.Select(tier => tiers.Count(other => other == tier) > 1),
            ranked.Select(design => design.IsTied)
        );
    }

    [Theory]
    [InlineData(90, 100)]
    [InlineData(40, 40)]
    public void OnlyAClearlyBetterCountOverrulesTheRace(int second, int winner) =>
        Assert.Equal(
            winner,
            Ties.WithClearWinnerFirst([Counted(1, 100), Counted(2, second)]).First()[0].Bler[0].Errors
        );

    private static Design[] Counted(int tier, int errors) =>
        [
            new Design(LteCode.For(40, 80))
            {
                Tier = tier,
                Bler = [new BlerPoint(40, 1, 1, new(10_000, errors, errors, errors, 1))],
            },
        ];
}
