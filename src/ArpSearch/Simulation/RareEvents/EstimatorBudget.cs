namespace ArpSearch.Simulation;

/// <summary>What one run of the rare-event estimator may spend on its whole curve.</summary>
public sealed record EstimatorBudget
{
    private const long UsualBits = 2_500_000_000;

    /// <summary>
    /// About how many frames to decode. With this and no time, a seed gives the same result on any machine. By default
    /// five million for short blocks, falling to one million at 2,500 bits.
    /// </summary>
    public long? Decodes { get; init; }

    /// <summary>The longest wall time. Without <see cref="Decodes"/>, nearly all of it is used.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The limit on decodes, if there is one.</summary>
    internal long? DecodesFor(int k) =>
        Decodes ?? (Time is null ? Math.Clamp(UsualBits / k, 1_000_000, 5_000_000) : null);

    internal void Check()
    {
        if (Decodes < 1)
        {
            throw new InvalidInputException(
                $"A budget of {Decodes} decodes is out of range: choose 1 or more, such as 1e6."
            );
        }
        if (Time <= TimeSpan.Zero)
        {
            throw new InvalidInputException(
                "A time of zero or less is out of range: give a positive one, such as 30s."
            );
        }
    }
}
