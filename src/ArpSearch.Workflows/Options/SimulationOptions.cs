using ArpSearch.Decoding;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Options;

/// <summary>The channels, by the names that users know.</summary>
internal enum ChannelKind
{
    Awgn,
    Rayleigh,
}

/// <summary>The options that give a simulation's conditions and when it stops.</summary>
internal static class SimulationOptions
{
    private const long DefaultErrors = 100;

    // Without a limit of the user's, a point that never fails ends after this many information bits.
    private const long DefaultBits = 10_000_000_000;

    /// <summary>Those that describe the link, which a search designs for.</summary>
    public static IReadOnlyList<OptionInfo> Link { get; } =
    [
        new("modulation", "NAME", $"{Names.All<Modulation>()} (default: bpsk)"),
        new("channel", "NAME", $"{Names.All<ChannelKind>()} (default: awgn)"),
        new("bit-interleaver", null, "Shuffle the bits sent before the mapper"),
        new(
            "decoder",
            "NAME",
            $"{Names.All<DecoderAlgorithm>()} (default: fixed16; max-log-map and exact-log-map are slow)"
        ),
        new("iterations", "N", "Decoder iterations (default: 8)"),
        new(
            "scaling",
            "FACTORS",
            "Extrinsic scaling: one factor, first,between,last, or one for each iteration or half "
                + "(default: 0.6,0.7,1; with Log-MAP, 1)"
        ),
    ];

    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        new("errors", "N", "Stop after this many block errors (default: 100)"),
        .. Link,
        new("no-early-stop", null, "Run every iteration on every frame"),
        new("seed", "N", "Names the messages and the noise"),
    ];

    public static OptionInfo Passes { get; } =
        new("passes", "N", "Viterbi passes round a tail-biting convolutional code (default: --iterations, if given)");

    public static IReadOnlyList<OptionInfo> Limits { get; } =
    [
        new("max-frames", "N", "Stop a point after this many frames (default: 10^10 information bits)"),
        new("time", "TIME", "Stop a counted point, or a whole run to a target or of estimates, after this long"),
        new("width", "FRACTION", "Stop when the 95 % interval is this narrow relative to the BLER"),
    ];

    public static SimulationSettings Settings(NamedOptions options)
    {
        var decoder = new DecoderSettings
        {
            Algorithm = options.Choice<DecoderAlgorithm>("decoder") ?? default,
            Iterations = options.Integer("iterations") ?? 8,
            Scaling = options.Object("scaling", text => ValueText.Items(text).Select(ValueText.Number).ToArray()),
            ViterbiPasses = options.Integer("passes") ?? options.Integer("iterations"),
            EarlyStop = !options.Switch("no-early-stop"),
        };
        decoder.Schedule();
        return new SimulationSettings
        {
            Modulation = options.Choice<Modulation>("modulation") ?? default,
            Fading = options.Choice<ChannelKind>("channel") == ChannelKind.Rayleigh ? Fading.Rayleigh : Fading.None,
            BitInterleaver = options.Switch("bit-interleaver"),
            Decoder = decoder,
            Seed = options.Whole("seed") ?? 1,
            Threads = Threads(options),
        };
    }

    /// <summary>The options with this link in place of any that they give. Defaults are left out.</summary>
    public static NamedOptions WithLink(NamedOptions options, SimulationSettings link)
    {
        DecoderSettings decoder = link.Decoder;
        return options
            .With("modulation", link.Modulation == default ? null : Names.Of(link.Modulation))
            .With("channel", link.Fading == Fading.None ? null : Names.Of(ChannelKind.Rayleigh))
            .With("bit-interleaver", link.BitInterleaver ? "true" : null)
            .With("decoder", decoder.Algorithm == default ? null : Names.Of(decoder.Algorithm))
            .With("iterations", decoder.Iterations == new DecoderSettings().Iterations ? null : decoder.Iterations)
            .WithList("scaling", decoder.Scaling);
    }

    public static int Threads(NamedOptions options) => options.Integer("threads", 1, ArpSearch.Limits.MaxThreads) ?? 0;

    public static StopRule Stop(NamedOptions options, int k)
    {
        var stop = new StopRule
        {
            Errors = options.Whole("errors") ?? (options.Has("width") ? null : DefaultErrors),
            Frames = options.Whole("max-frames")
                ?? (options.Has("time") || options.Has("errors") || options.Has("width") ? null : DefaultBits / k),
            Time = options.Duration("time"),
            RelativeWidth = options.Number("width"),
        };
        stop.Check();
        return stop;
    }
}
