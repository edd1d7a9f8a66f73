namespace ArpSearch.Tests;

public class PartialScreenTests
{
    [Fact]
    public void ThePartialScreenFindsExactlyTheWordsWithinThePlacedLayers() => Property.Holds(150, random =>
        {
            var masks = new MaskSet(
                ConstituentCode.Default,
                new PuncturingPattern(
                    Mask.From(4, _ => random.Next(5) > 0),
                    [Mask.From(4, place => place == 0 || random.Next(2) > 0)]
                )
            );
            int[] classes = random.Permutation(4);
            var code = new TurboCode(
                new ArpInterleaver(
                    16,
                    3,
                    [.. classes.Select((residue, layer) => residue + (4 * random.Next(4)) - (3 * layer))]
                ),
                masks.Pattern
            );
            var draft = ArpDraft.Of((ArpInterleaver)code.Interleaver);
            draft.Lift(3);
            draft.Lift(2);
            int[] placed = [.. Enumerable.Range(0, 16).Where(position => draft.Inverse[position] >= 0)];
            int lightest = Enumerable
                .Range(1, 255)
                .Select(bits => placed.Where((_, i) => ((bits >> i) & 1) != 0).ToArray())
                .Where(ones => ones.Contains(draft.Forward[1]))
                .Min(code.WeightOf);
            var screen = new PartialScreen(masks, 16, 4);
            Assert.True(screen.FindsWord(draft, 1, lightest, default));
            Assert.False(screen.FindsWord(draft, 1, lightest - 1, default));
        });
}
