namespace ArpSearch.Simulation;

/// <summary>
/// What a search or a measurement may spend. With a count of work and no time, a seed gives the same result on any
/// machine and any number of threads.
/// </summary>
public sealed record Budget
{
    private const long UsualBits = 2_500_000_000;

    /// <summary>The longest wall time. Without a count of work, a search uses nearly all of it.</summary>
    [Option("The longest wall time, as in 90s or 10m")]
    public TimeSpan? Time
    {
        get;
        init =>
            field =
                value <= TimeSpan.Zero
                    ? throw new InvalidInputException(
                        "A time of zero or less is out of range: give a positive one, such as 30s."
                    )
                    : value;
    }

    /// <summary>A search's fixed pieces of work.</summary>
    [Option("A budget of fixed pieces of work, which makes the result reproducible")]
    public long? Attempts
    {
        get;
        init => field = value is long attempts ? Limits.InRange("attempts", attempts, 1, int.MaxValue) : null;
    }

    /// <summary>
    /// About how many frames the rare-event estimator decodes for a curve. By default five million for short blocks,
    /// falling to one million at 2,500 bits.
    /// </summary>
    [Option("What the rare-event estimator may spend on a curve; with --seed it repeats exactly")]
    public long? Decodes
    {
        get;
        init =>
            field =
                value < 1
                    ? throw new InvalidInputException(
                        $"A budget of {value} decodes is out of range: choose 1 or more, such as 1e6."
                    )
                    : value;
    }

    /// <summary>
    /// The estimator ends early once its 95 % intervals are this narrow, as a fraction of the BLER. By default 0.15.
    /// </summary>
    public double? RelativeWidth { get; init; }

    /// <summary>The estimator's limit on decodes, if there is one.</summary>
    internal long? DecodesFor(int k) =>
        Decodes ?? (Time is null ? Math.Clamp(UsualBits / k, 1_000_000, 5_000_000) : null);

    /// <summary>With a part of the time, which never rounds to nothing.</summary>
    internal Budget Share(double share) =>
        this with
        {
            Time = Time is TimeSpan time ? TimeSpan.FromTicks((long)Math.Ceiling(time.Ticks * share)) : null,
        };
}
