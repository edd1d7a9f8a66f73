using System.Diagnostics;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Benchmarks;

internal static class DistanceSuites
{
    public static void Exact() => Against("exact", code => ExactDistance.Compute(code));

    public static void Impulse() => Against("upper bound", code => DoubleImpulse.Estimate(code));

    /// <summary>
    /// Event growth against the branch and bound over message bits, which shares no bound with it. On a short block
    /// that sends few parity bits, events can be too many to grow, so where a method runs out its bounds are compared.
    /// </summary>
    public static void Agreement()
    {
        const int Codes = 5500;
        const long Nodes = 500_000;
        int unfinished = 0;
        bool Agree(int seed)
        {
            var random = new RandomStream((ulong)seed);
            TurboCode code =
                seed % 4 == 0
                    ? RandomCodes.Extended(random, 8, 20)
                    : RandomCodes.Code(random, 8, 40, density: 0.7, mostParities: 2);
            DistanceEstimate By(DistanceMethod method) =>
                new DistanceAnalysis(method) { Threads = 1, ProofNodes = Nodes }.Run(code, default);
            DistanceEstimate grown = By(DistanceMethod.LongBlock);
            DistanceEstimate plain = By(DistanceMethod.ShortBlock);
            if (grown.Spectrum[0].IsExact && plain.Spectrum[0].IsExact)
                return grown.Spectrum.SequenceEqual(plain.Spectrum);
            Interlocked.Increment(ref unfinished);
            return grown.Lower <= plain.Upper && plain.Lower <= grown.Upper;
        }

        Tell(Codes, Agree);
        Console.WriteLine($"For {unfinished} of them, only bounds were compared.");
    }

    /// <summary>Event growth with and without its surcharges, on codes too long for any other check.</summary>
    public static void SurchargedAgreement()
    {
        const int Codes = 5000;
        static bool Agree(int seed)
        {
            var (plain, surcharged) = SurchargeTrial.Run(new RandomStream((ulong)seed), nodes: 10_000);
            return plain.Found.SetEquals(surcharged.Found);
        }

        Tell(Codes, Agree);
    }

    private static void Tell(int codes, Func<int, bool> agree)
    {
        int[] differing = [.. Enumerable.Range(0, codes).AsParallel().Where(seed => !agree(seed))];
        Console.WriteLine($"{codes - differing.Length} of {codes} random codes agree. {string.Join(' ', differing)}");
    }

    private static void Against(string status, Func<TurboCode, DistanceEstimate> measure)
    {
        foreach (
            (TurboCode code, var row) in Reference
                .Rows("distances.csv")
                .Where(row => row.Row.Text("status") == status)
                .DistinctBy(row => row.Code.Id)
        )
        {
            Timed(code, measure, $"; reference {row.Text("distance")}; {row.Text("multiplicity")}");
        }

        if (status == "exact")
        {
            foreach (
                TurboCode code in Reference
                    .Rows("published/arp.csv")
                    .Select(row => row.Code)
                    .Where(code => code.K <= 600)
                    .ExceptBy(Reference.Rows("distances.csv").Select(row => row.Code.Id), code => code.Id)
            )
            {
                Timed(code, measure, "");
            }
        }
    }

    private static void Timed(TurboCode code, Func<TurboCode, DistanceEstimate> measure, string remark)
    {
        var clock = Stopwatch.StartNew();
        DistanceEstimate distance = measure(code);
        Console.WriteLine(
            $"K = {code.K}, rate {code.Rate}: {clock.Elapsed.TotalSeconds:0.00} s; "
                + $"{ResultText.Distance(distance)}; {ResultText.Count(distance.Spectrum[0])}{remark}"
        );
    }
}
