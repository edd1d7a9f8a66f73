using System.Text.Json.Serialization;
using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// All that decides an error rate apart from the code, the SNR and the noise: the modulation, the channel and the
/// receiver. Two links are equal if their JSON is.
/// </summary>
public sealed record Link : DecoderSettings
{
    private readonly bool? bitInterleaver;

    /// <summary>The mapping of bits to symbols.</summary>
    [Option("The Gray mapping")]
    [JsonPropertyOrder(-1)]
    public Modulation Modulation { get; init; }

    /// <summary>What the channel does.</summary>
    [Option("The channel")]
    [JsonPropertyOrder(-1)]
    public ChannelModel Channel { get; init; }

    /// <summary>
    /// Whether the bits sent are shuffled before the mapper, by one fixed pseudo-random permutation. By default they
    /// are for QAM, whose unequal bits would otherwise favour a code for the mere order in which it sends them.
    /// </summary>
    [Option(
        "Shuffle the bits sent before the mapper (default: for QAM)",
        Off = "QAM symbols take the bits in the order sent"
    )]
    [JsonPropertyOrder(-1)]
    public bool BitInterleaver
    {
        get => bitInterleaver ?? BitsPerSymbol > 2;
        init => bitInterleaver = value;
    }

    /// <summary>
    /// Whether a simulation stops a frame once both decoders give the message sent, with a margin. That saves time and
    /// adds no error. The floating-point decoders always run every iteration.
    /// </summary>
    [Option(null, Off = "Run every iteration on every frame")]
    [JsonPropertyOrder(1)]
    public bool EarlyStop
    {
        get => field && IsVector;
        init;
    } = true;

    /// <summary>Names the rule of the early stop, so that counts of different rules are never added.</summary>
    [JsonInclude]
    [JsonPropertyOrder(1)]
    internal string? StopRule => EarlyStop ? "decoded" : null;

    internal int BitsPerSymbol => Simulation.Channel.BitsPerSymbol(Modulation);

    /// <summary>
    /// BPSK or QPSK without fading: every bit meets the same Gaussian noise, as the union bound and the normal
    /// approximation assume.
    /// </summary>
    internal bool IsBinaryAwgn => Channel == ChannelModel.Awgn && BitsPerSymbol <= 2;

    /// <summary>The link whose error rates this one gives: the early stop only saves time.</summary>
    internal Link WithEveryIteration => this with { EarlyStop = false };

    /// <summary>The canonical JSON form, under which its error rates are stored.</summary>
    public string ToJson() => CanonicalJson.Write(this);

    /// <inheritdoc/>
    public bool Equals(Link? other) => ReferenceEquals(this, other) || ToJson() == other?.ToJson();

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Modulation, Channel, Decoder, Iterations);

    /// <summary>Without what only another kind of code uses.</summary>
    internal Link For(IBlockCode code) => code is TurboCode ? this with { Passes = null } : this;

    /// <summary>The code with its bits in the order in which the mapper takes them.</summary>
    internal T AsMapped<T>(T code)
        where T : IBlockCode =>
        BitInterleaver ? (T)code.Reordered(new RandomStream((ulong)code.N).Permutation(code.N)) : code;

    /// <summary>Es/N0 minus Eb/N0, in dB.</summary>
    internal double SymbolGainDb(CodeRate rate) => 10 * Math.Log10(rate.Value * BitsPerSymbol);
}
