using ArpSearch.Search;
using ArpSearch.Workflows.Running;

namespace ArpSearch.Workflows;

/// <summary>Ranks the puncturing masks of a rate.</summary>
public static class MasksWorkflow
{
    private const double DefaultCoreSeconds = 30;

    /// <summary>Ranks the masks. When cancelled, it returns them without their BLER.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static MasksOutcome Run(
        MasksRequest request,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        var space = new SearchSpace(request.ToSearchOptions());
        int period = request.Q is int q && space.SystematicCounts(q).Length > 0 ? q : space.MaskPeriod;
        double effort = request.Time?.TotalSeconds * Limits.Threads(request.Threads) ?? DefaultCoreSeconds;

        foreach (string note in SearchNotes.Before(space))
            progress.Note(note);
        string hint = request.Q is null ? "; --q sets another period" : "";
        progress.Status($"Ranking masks of period {period} for rate {request.Rate}{hint}.");
        return new MasksOutcome(MaskShortlist.Rank(space, period, request.Top, effort, cancellationToken));
    }
}
