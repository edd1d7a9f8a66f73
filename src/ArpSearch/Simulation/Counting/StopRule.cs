namespace ArpSearch.Simulation;

/// <summary>When a simulation ends: as soon as any limit that is set is reached.</summary>
public sealed record StopRule
{
    /// <summary>Block errors to collect.</summary>
    public long? Errors { get; init; }

    /// <summary>The most frames.</summary>
    public long? Frames { get; init; }

    /// <summary>The longest wall time.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The width of the 95 % interval to reach, as a fraction of the BLER.</summary>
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

    internal bool IsMet(ErrorCounts counts) =>
        counts.Errors >= Errors
        || counts.Frames >= Frames
        || (RelativeWidth is double width && IsNarrow(counts, width));

    private static bool IsNarrow(ErrorCounts counts, double width)
    {
        // The exact interval is wider than the normal one and costs more to find, so the normal one is asked first.
        if (counts.Errors == 0 || 3.9 * Math.Sqrt((1.0 / counts.Errors) - (1.0 / counts.Frames)) > width)
            return false;
        (double low, double high) = ClopperPearson.Interval(counts.Errors, counts.Frames);
        return high - low <= width * counts.Errors / counts.Frames;
    }
}
