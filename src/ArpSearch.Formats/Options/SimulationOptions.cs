using ArpSearch.Decoding;
using ArpSearch.Simulation;

namespace ArpSearch.Formats.Options;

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

    public static IReadOnlyList<Field> All { get; } =
    [
        new("errors", "N", "Stop after this many block errors (default: 100)"),
        new("modulation", "NAME", $"{Names.All<Modulation>()} (default: bpsk)"),
        new("channel", "NAME", $"{Names.All<ChannelKind>()} (default: awgn)"),
        new("decoder", "NAME", $"{Names.All<DecoderAlgorithm>()} (default: fixed16; the others are floating point)"),
        new("iterations", "N", "Decoder iterations (default: 8)"),
        new(
            "scaling",
            "FACTORS",
            "Extrinsic scaling: one factor, first,between,last, or one for each iteration or half (default: 0.6,0.7,1)"
        ),
        new("no-early-stop", null, "Run every iteration on every frame"),
        new("seed", "N", "Names the messages and the noise"),
    ];

    public static IReadOnlyList<Field> Limits { get; } =
    [
        new("max-frames", "N", "Stop a point after this many frames (default: 10^10 information bits)"),
        new("time", "TIME", "Stop a point after this long, as in 30s"),
        new("width", "FRACTION", "Stop when the 95 % interval is this narrow relative to the BLER"),
    ];

    public static SimulationSettings Settings(Fields fields)
    {
        var decoder = new DecoderSettings
        {
            Algorithm = fields.Choice<DecoderAlgorithm>("decoder") ?? default,
            Iterations = fields.Integer("iterations") ?? 8,
            Scaling = fields.Object("scaling", text => Spelling.Items(text).Select(Spelling.Number).ToArray()),
            EarlyStop = !fields.Switch("no-early-stop"),
        };
        decoder.Schedule();
        return new SimulationSettings
        {
            Modulation = fields.Choice<Modulation>("modulation") ?? default,
            Fading = fields.Choice<ChannelKind>("channel") == ChannelKind.Rayleigh ? Fading.Rayleigh : Fading.None,
            Decoder = decoder,
            Seed = fields.Whole("seed") ?? 1,
            Threads = Threads(fields),
        };
    }

    public static int Threads(Fields fields) => fields.Integer("threads", 1, ArpSearch.Limits.MaxThreads) ?? 0;

    public static StopRule Stop(Fields fields, int k)
    {
        var stop = new StopRule
        {
            Errors = fields.Whole("errors") ?? (fields.Has("width") ? null : DefaultErrors),
            Frames = fields.Whole("max-frames")
                ?? (fields.Has("time") || fields.Has("errors") || fields.Has("width") ? null : DefaultBits / k),
            Time = fields.Duration("time"),
            RelativeWidth = fields.Number("width"),
        };
        stop.Check();
        return stop;
    }
}
