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

    int Fillers { get; }

    /// <summary>The mother-code bits in the order sent.</summary>
    int[] SentBits { get; }

    /// <summary>How often each mother-code bit is sent.</summary>
    int[] TimesSent { get; }

    /// <summary>An encoder for one thread.</summary>
    SlicedEncoder CreateEncoder();
}
