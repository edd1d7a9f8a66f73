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

    public void NewBest(IReadOnlyList<Design> members, SearchState state)
    {
        status.UpdateBest(DesignText.Brief(members));
        Report(state, Invariant($"after {state.Seconds:0.0} s, best so far is {status.Best}"));
    }

    private void Report(SearchState state, string text)
    {
        lastReport = state.Seconds;
        progress?.Report(new Notice(NoticeKind.Status, $"{status.Title}: {text}") { Search = status });
    }
}
