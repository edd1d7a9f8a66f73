using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Lists what a store holds.</summary>
public static class ListWorkflow
{
    /// <summary>The stored designs, best first for each K and rate.</summary>
    /// <exception cref="InvalidInputException">There is no such database or run.</exception>
    public static ListOutcome Run(ListRequest request, ResultStore results, IProgress<Notice>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        List<Design> designs = results.List(request.Filter);
        CodeWarnings.IfUndecodable(designs, progress);
        return new ListOutcome(designs);
    }

    /// <summary>The stored runs, oldest first.</summary>
    /// <exception cref="InvalidInputException">There is no such database.</exception>
    public static RunsOutcome Runs(ResultStore results)
    {
        ArgumentNullException.ThrowIfNull(results);
        Database database = results.ForReading();
        return new RunsOutcome(database, new RunStore(database).All(), succeeded: true);
    }
}
