namespace ArpSearch.Simulation;

/// <summary>When a simulation ends: as soon as any limit that is set is reached.</summary>
public sealed record StopRule
{
    // A 95 % interval, in standard deviations.
    private const double NormalWidth = 3.9;

    /// <summary>Block errors to collect.</summary>
    [Option("Stop after this many block errors (default: 100)")]
    public long? Errors { get; init; }

    /// <summary>The most frames.</summary>
    [Option("Stop a point after this many frames (default: 10^10 information bits)", Name = "max-frames")]
    public long? Frames { get; init; }

    /// <summary>The longest wall time.</summary>
    [Option("Stop a counted point, or a whole run to a target or of estimates, after this long")]
    public TimeSpan? Time { get; init; }

    /// <summary>The width of the 95 % interval to reach, as a fraction of the BLER.</summary>
    [Option(
        "Stop when the 95 % interval is this narrow relative to the BLER (default: 0.15 for estimates)",
        Name = "width",
        Value = "FRACTION"
    )]
    public double? RelativeWidth { get; init; }

    /// <summary>Stops once <paramref name="errors"/> frames have failed.</summary>
    public static StopRule AfterErrors(long errors) => new() { Errors = errors };

    /// <summary>Stops after exactly <paramref name="frames"/> frames.</summary>
    public static StopRule AfterFrames(long frames) => new() { Frames = frames };

    internal void Check()
    {
        if (Errors is null && Frames is null && Time is null && RelativeWidth is null)
        {
            throw new InvalidInputException(
                "The stop rule has no limit: set errors, frames, a time or an interval width."
            );
        }

        if (Errors < 1 || Frames < 1)
        {
            string limit = Errors < 1 ? $"{Errors} errors" : $"{Frames} frames";
            throw new InvalidInputException($"A limit of {limit} is out of range: choose 1 or more.");
        }

        if (RelativeWidth is <= 0 or double.NaN)
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"An interval width of {RelativeWidth} is out of range: choose a positive fraction, such as 0.2."
                )
            );
        }
    }

    /// <summary>The time until the first limit, at the pace so far; null if only errors end it and none has come.</summary>
    internal TimeSpan? TimeLeft(ErrorCounts counts, ErrorCounts earlier)
    {
        double seconds = counts.Seconds - earlier.Seconds;
        double? errors = new[] { Errors, Math.Pow(NormalWidth, 2) / (RelativeWidth * RelativeWidth) }.Min();
        double? frames = new[] { Frames, counts.Errors > 0 ? errors * counts.Frames / counts.Errors : null }.Min();
        double? byFrames = (frames - counts.Frames) * seconds / Math.Max(1, counts.Frames - earlier.Frames);
        return new[] { byFrames, Time?.TotalSeconds - seconds }.Min() is double left
            ? TimeSpan.FromSeconds(Math.Clamp(left, 0, int.MaxValue))
            : null;
    }

    internal bool IsMet(ErrorCounts counts) =>
        counts.Errors >= Errors
        || counts.Frames >= Frames
        || (RelativeWidth is double width && IsNarrow(counts, width));

    private static bool IsNarrow(ErrorCounts counts, double width)
    {
        // The exact interval is wider than the normal one and costs more to find, so the normal one is asked first.
        if (counts.Errors == 0 || NormalWidth * Math.Sqrt((1.0 / counts.Errors) - (1.0 / counts.Frames)) > width)
            return false;
        (double low, double high) = ClopperPearson.Interval(counts.Errors, counts.Frames);
        return high - low <= width * counts.Errors / counts.Frames;
    }
}
