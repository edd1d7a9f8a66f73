using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;
using static System.FormattableString;

namespace ArpSearch.Workflows.Running;

/// <summary>
/// Keeps a search's status up to date, and reports a notice when there is news or it has long been quiet.
/// </summary>
internal sealed class SearchReporter(SearchStatus status, IProgress<Notice>? progress)
{
    private const double HeartbeatSeconds = 30;

    private double lastReport;

    public void Update(SearchPhase phase, SearchState state)
    {
        bool isNews = phase != status.Phase || state.Seconds - lastReport > HeartbeatSeconds;
        status.Update(phase, state);
        if (isNews)
            Report(state, status.ToString());
    }

    /// <summary>The search's own figure is flattered by its choice, and so is called rough.</summary>
    public void NewBest(IReadOnlyList<Design> members, SearchState state, double? ebN0Db, IReadOnlyList<double> targets)
    {
        string mean = targets.Count * members.Count > 1 ? " on average" : "";
        status.UpdateBest(
            ebN0Db is double db
                ? Invariant($"{members[0].Code.Id}, roughly {db:0.00} dB{mean} for BLER {OperatingText.Blers(targets)}")
                : DesignText.Brief(members)
        );
        Report(state, Invariant($"after {state.Seconds:0.0} s, best so far is {status.Best}"));
    }

    private void Report(SearchState state, string text)
    {
        lastReport = state.Seconds;
        progress?.Report(new Notice(NoticeKind.Status, $"{status.Title}: {text}") { Search = status });
    }
}
