using System.Diagnostics;
using System.Text;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Benchmarks;

/// <summary>The readers of users' files, on damaged and on large ones.</summary>
internal static class ReaderSuites
{
    private const int MostRepeats = 3000;
    private const double SlowSeconds = 10;

    /// <summary>
    /// For ARPSEARCH_FUZZ, as in 10m, or else an hour. An input that crashes or is slow goes into a file.
    /// </summary>
    public static void Fuzz()
    {
        TimeSpan time = ValueText.Duration(Environment.GetEnvironmentVariable("ARPSEARCH_FUZZ") ?? "1h");
        var clock = Stopwatch.StartNew();
        (long inputs, long taken, int faults, double slowest) = (0, 0, 0, 0);
        for (; clock.Elapsed < time && faults < 20; inputs++)
        {
            string text = Fuzzer.Damaged(
                new RandomStream(RandomStream.Derive(2, inputs)),
                inputs % 64 == 0 ? MostRepeats : 20
            );
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Task<int> reading = Task.Run(() => Fuzzer.Read(text));
            bool ended = Task.WaitAny([reading], TimeSpan.FromMinutes(10)) == 0;
            double seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            slowest = Math.Max(slowest, seconds);
            if (reading.IsCompletedSuccessfully && seconds < SlowSeconds)
            {
                taken += Math.Min(1, reading.Result);
                continue;
            }

            faults += ended ? 1 : 20;
            File.WriteAllBytes($"fuzz-{inputs}.txt", Encoding.UTF8.GetBytes(text));
            Console.WriteLine($"fuzz-{inputs}.txt, {seconds:0.0} s: {reading.Exception?.InnerException}");
        }

        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{inputs} inputs in {ValueText.Readable(clock.Elapsed)} "
                + $"({ValueText.Readable(Environment.CpuUsage.TotalTime)} of CPU), {taken} of them read; "
                + $"{faults} faults; the slowest took {slowest:0.0} s; at most {process.PeakWorkingSet64 >> 20} MB"
        );
    }

    /// <summary>The time for 18,800 rows over that for 1,880, in each layout.</summary>
    public static void Growth()
    {
        string[][] lte =
        [
            .. LteInterleavers
                .Sizes.Take(188)
                .Select(LteInterleavers.For)
                .Select(qpp => (string[])[$"{qpp.Length}", $"{qpp.F1}", $"{qpp.F2}"]),
        ];
        foreach ((string name, Func<string[], string[][], string> write) in TableLayouts.Tables)
        {
            double Seconds(int copies)
            {
                byte[] file = Encoding.UTF8.GetBytes(
                    write(["K", "f1", "f2"], [.. Enumerable.Repeat(lte, copies).SelectMany(rows => rows)])
                );
                TimeSpan before = Environment.CpuUsage.TotalTime;
                int rows = TableReader.Read(file, name).Rows.Count;
                return rows == copies * lte.Length
                    ? (Environment.CpuUsage.TotalTime - before).TotalSeconds
                    : double.NaN;
            }

            Seconds(100);
            Console.WriteLine($"{name}: {Seconds(100) / (Enumerable.Range(0, 5).Sum(_ => Seconds(10)) / 5):0.0} times");
        }
    }
}
