namespace ArpSearch.Tests;

public class ProofPiecesTests
{
    // No impulse runs first, so every word must come from a piece.
    private static readonly DistanceAnalysis Proof = new(DistanceMethod.LongBlock) { Threads = 1, Terms = 2 };

    public static TheoryData<string> Kinds => ["tail-biting", "terminated", "duo-binary"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AProofThatIsStoppedThreeTimesEndsAsAnUnbrokenOne(string kind)
    {
        TurboCode code = Code(kind);
        ProofPieces stored = ProofPieces.None;
        for (int stop = 0; stop < 3; stop++)
        {
            using var kill = new CancellationTokenSource();
            DistanceEstimate partial = Run(code, stored, (0, 1), cancellation: kill.Token, store: pieces =>
            {
                stored = stored.Union(pieces);
                kill.Cancel();
            });
            Assert.False(partial.Spectrum.Count == 2 && partial.Spectrum[1].IsExact);
        }

        Assert.Contains(stored.Weights, weight => weight > 0);
        Assert.Equal(Proof.Run(code, default).Spectrum, Run(code, stored, (0, 1), _ => { }).Spectrum);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void FourShardsTogetherProveWhatNoneDoesAlone(string kind)
    {
        TurboCode code = Code(kind);
        DistanceEstimate unbroken = Proof.Run(code, out List<int[]> words, default);

        // One word of each line tells the shards how far to go.
        ProofPieces start = ProofPieces.None with { Words = [words[0], words[^1]] };
        ProofPieces merged = ProofPieces.None;
        for (int shard = 0; shard < 4; shard++)
            Assert.False(Run(code, start, (shard, 4), pieces => merged = merged.Union(pieces)).Spectrum[^1].IsExact);
        DistanceEstimate joined = Run(code, merged, (0, 1), _ => { });
        Assert.Equal(unbroken.Spectrum, joined.Spectrum);
        Assert.InRange(joined.ProofNodes, 0, unbroken.ProofNodes / 4);
    }

    /// <summary>Stored pieces rely on this. If it changes, <see cref="ProofPieces.Version"/> must rise.</summary>
    [Theory]
    [InlineData("tail-biting", 7525935319844)]
    [InlineData("terminated", 6653888708220)]
    [InlineData("duo-binary", 582166198304)]
    public void WordsStayInTheirPieces(string kind, long checksum)
    {
        TurboCode code = Code(kind);
        Proof.Run(code, out List<int[]> words, default);
        ProofPieces start = ProofPieces.None with { Words = [words[0], words[^1]] };
        long sum = 0;
        for (int shard = 0; shard < 4; shard++)
        {
            ProofPieces found = ProofPieces.None;
            Run(code, start, (shard, 4), pieces => found = found.Union(pieces));
            sum = (1009 * sum) + found.Words.Sum(word => word.Sum());
        }

        Assert.Equal((2, checksum), (ProofPieces.Version, sum));
    }

    private static TurboCode Code(string kind) =>
        kind switch
        {
            "tail-biting" => Reference.Published(600, "2/3"),
            "terminated" => new TurboCode(LteInterleavers.For(2048), termination: Termination.Lte),
            _ => StandardCodes.For(Standard.DvbRcs, 128, new CodeRate(1, 3)),
        };

    private static DistanceEstimate Run(
        TurboCode code,
        ProofPieces known,
        (int, int) shard,
        Action<ProofPieces> store,
        CancellationToken cancellation = default
    )
    {
        var sharing = new ProofSharing(known)
        {
            Shard = shard,
            NodesOfAGroup = 2000,
            Checkpoint = (pieces, _) => store(pieces),
        };
        return (Proof with { Sharing = sharing }).Run(code, cancellation);
    }
}
