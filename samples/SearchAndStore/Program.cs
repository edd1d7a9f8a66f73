// Designs a code and keeps it in a database: dotnet run --project samples/SearchAndStore -- night.db
using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows;
using ArpSearch.Workflows.Storage;

using var results = ResultStore.Open(args.FirstOrDefault("night.db"));
var progress = new Progress<Notice>(Console.Error.WriteLine);

// A budget of attempts gives the same designs on any machine. Set Time instead to search for so long.
var request = new SearchRequest(k: 40, CodeRate.Parse("1/3")) { Attempts = 8, Label = "sample" };
SearchOutcome found = SearchWorkflow.Run(request, results, progress);

var thisRun = new ListRequest
{
    Filter = new DesignFilter { Run = found.RunId, Top = 3 },
};
foreach (Design design in ListWorkflow.Run(thisRun, results).Designs)
    Console.WriteLine($"stored {design.Code.Id}, distance at most {design.Distance?.Upper}");
