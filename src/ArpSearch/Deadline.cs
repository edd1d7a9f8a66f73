namespace ArpSearch;

/// <summary>Time limits as cancellation.</summary>
internal static class Deadline
{
    // A timer cannot be set further ahead than 49 days.
    private static readonly TimeSpan Longest = TimeSpan.FromDays(45);

    /// <summary>Cancelled with the token, or after the time if there is one.</summary>
    public static CancellationTokenSource After(TimeSpan? time, CancellationToken cancellation)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (time < Longest)
            deadline.CancelAfter(time > TimeSpan.Zero ? time.Value : TimeSpan.Zero);
        return deadline;
    }
}
