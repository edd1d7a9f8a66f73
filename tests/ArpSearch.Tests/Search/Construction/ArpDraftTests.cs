namespace ArpSearch.Tests;

public class ArpDraftTests
{
    [Fact]
    public void StrikingOutLeavesExactlyTheAnchorsThatKeepTheSpan() => Property.Holds(200, random =>
        {
            ArpInterleaver arp = RandomCodes.Interleaver(random, 16 + (4 * random.Next(30)));
            var draft = ArpDraft.Of(arp);
            int span = arp.Span();
            int layer = random.Next(arp.Q);
            int residue = arp[layer] % arp.Q;
            draft.Lift(layer);
            int[] free = draft.Anchors(layer, residue, span);
            Assert.Equal(
                free,
                Enumerable
                    .Range(0, arp.Length)
                    .Where(anchor => anchor % arp.Q == residue)
                    .Where(anchor =>
                    {
                        draft.Lift(layer);
                        draft.Place(layer, anchor);
                        return draft.ToInterleaver().Span() >= span;
                    })
            );
        });
}
