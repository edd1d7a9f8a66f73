namespace ArpSearch.Codes;

/// <summary>
/// Given the fillers and message of 32 frames, one frame in each bit of a word, fills in the rest of the mother code
/// after them.
/// </summary>
internal delegate void SlicedEncoder(Span<uint> bits);

/// <summary>What a transmitter needs to know of a code.</summary>
internal interface IBlockCode
{
    int K { get; }

    int N { get; }

    CodeRate Rate { get; }

    /// <summary>
    /// The known zeros among the first K + F bits of the mother code, which are otherwise the message.
    /// </summary>
    int[] FillerPositions { get; }

    /// <summary>The mother-code bits in the order sent.</summary>
    int[] SentBits { get; }

    /// <summary>How often each mother-code bit is sent.</summary>
    int[] TimesSent { get; }

    /// <summary>The mother-code bits of each output, in the order of its trellis.</summary>
    IEnumerable<int[]> Streams();

    /// <summary>An encoder for one thread.</summary>
    SlicedEncoder CreateEncoder();

    /// <summary>A copy for the channel, whose i-th bit sent is this code's order[i]-th.</summary>
    IBlockCode Reordered(int[] order);
}
