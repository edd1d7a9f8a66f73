// Checks every row of a table: dotnet run --project samples/VerifyTable -- candidates/published/arp.csv
using ArpSearch.Workflows;

string table = args.FirstOrDefault("candidates/published/arp.csv");
VerifyOutcome outcome = VerifyWorkflow.Run(new VerifyRequest(table) { Quick = true });

foreach (VerifiedRow row in outcome.Rows.Where(row => !row.Ok))
    Console.WriteLine($"line {row.Line}: {string.Join(' ', row.Problems)}");
Console.WriteLine($"{outcome.Rows.Count(row => row.Ok)} of {outcome.Rows.Count} rows pass");
return outcome.Succeeded ? 0 : 1;
