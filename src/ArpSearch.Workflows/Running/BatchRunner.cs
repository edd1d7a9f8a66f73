using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Running;

/// <summary>Runs planned searches one after another.</summary>
internal static class BatchRunner
{
    /// <summary>
    /// Stores the runs, and gives every open one a first result before any gets its full budget. Returns them as they
    /// stand afterwards.
    /// </summary>
    public static RunRecord[] Run(RunContext context, RunRecord[] planned)
    {
        var store = new RunStore(context.Database);
        string[] ids = [];
        context.Database.Transaction(() => ids = [.. planned.Select(store.Plan)]);
        ForEachOpen(context, ids, search => search.Begin());
        ForEachOpen(context, ids, search => search.Run());
        if (context.IsInterrupted)
        {
            context.Progress.Status(
                "Interrupted. All finished work is stored; run the same command, or resume, to go on."
            );
        }

        return [.. ids.Select(store.Get)];
    }

    /// <summary>A run that fails is recorded, and the rest go on.</summary>
    private static void ForEachOpen(RunContext context, string[] ids, Action<StoredSearch> work)
    {
        var store = new RunStore(context.Database);
        IEnumerable<RunRecord> open = ids.Select(store.Get).Where(run => run.Status == RunStatus.Open);
        foreach (RunRecord run in open.TakeWhile(_ => !context.IsInterrupted))
        {
            try
            {
                work(new StoredSearch(context, run));
            }
            catch (Exception error) when (error is not StorageException)
            {
                store.SetStatus(run.Id, RunStatus.Failed, error.Message);
                context.Progress.Status($"{run.Title} failed: {error.Message}");
            }
        }
    }
}
