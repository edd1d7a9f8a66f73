using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Gathers all that is stored of one design.</summary>
public static class ShowWorkflow
{
    /// <summary>Finds the design, its family and the runs that found it.</summary>
    /// <exception cref="InvalidInputException">The id names no design, or several.</exception>
    public static ShowOutcome Run(ShowRequest request, ResultStore results, IProgress<Notice>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        Design design = results.Find(request.Id);
        CodeWarnings.IfUndecodable(design.Code, progress);

        Database database = results.ForReading();
        List<RunRecord> runs = new RunStore(database).Finders(design.Code.Id);
        List<Design> family = new DesignStore(database).FamilyOf(design.Code.Id);
        return new ShowOutcome(design, runs, family)
        {
            Traps = new TrapStore(database).Of(design.Code.Id),
            ShowsWitnesses = request.Witnesses,
        };
    }
}
