using System.Diagnostics;
using ArpSearch.Cli;
using ArpSearch.Workflows;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Benchmarks;

internal static class StorageSuite
{
    /// <summary>Times the whole list command, as a new process, on 100,000 designs of ten sizes.</summary>
    public static void List()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("arpsearch-");
        string path = Path.Combine(folder.FullName, "large.db");
        using (var database = Database.OpenToWrite(path))
        {
            var random = new RandomStream(1);
            new RunStore(database).Plan(new RunRecord("run", "", new SearchRequest(40, new CodeRate(1, 3))));
            IEnumerable<Design> designs = Enumerable
                .Range(0, int.MaxValue)
                .Select(i => new TurboCode(RandomCodes.Interleaver(random, 240 + (56 * (i % 10)))))
                .DistinctBy(code => code.Id)
                .Select(
                    (code, i) =>
                        new Design(code)
                        {
                            Rank = i % 3 == 0 ? 1 + (i % 5) : null,
                            Distance = new DistanceEstimate(
                                "filler",
                                0,
                                [new SpectrumLine(random.Next(40), 1, 1, false)],
                                [0]
                            ),
                        }
                );
            new RunStore(database).SaveFinding("run", [.. designs.Take(100_000)], 0, 0);
        }

        for (int run = 0; run < 3; run++)
        {
            var clock = Stopwatch.StartNew();
            using Process list = Process.Start(
                new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, "list", "--db", path])
                {
                    RedirectStandardOutput = true,
                }
            );
            Console.WriteLine(
                $"list printed {list.StandardOutput.ReadToEnd().Count('\n')} lines in "
                    + $"{clock.Elapsed.TotalSeconds:0.00} s"
            );
        }

        folder.Delete(recursive: true);
    }
}
