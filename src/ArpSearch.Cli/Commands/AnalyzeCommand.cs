using System.Diagnostics;
using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Storage;
using static System.FormattableString;

namespace ArpSearch.Cli.Commands;

internal static class AnalyzeCommand
{
    // The moment spent on a lower bound when nothing more is asked for.
    private const long BriefProof = ExactEnumeration.NodesPerSecond;

    public static Verb Verb { get; } =
        new(
            "analyze",
            "Span, girth, parallelism and minimum distance of one code",
            "analyze --k 40 --p 11 --s 3,19,31,7 --exact --terms 3",
            [
                .. CodeSource.Options,
                new("exact", null, "Search exhaustively until the distance and its multiplicity are proven"),
                new("terms", "N", "Lines of the spectrum (default: 1)"),
                new("time", "TIME", "Deepen the proof for this long, then report both bounds"),
                new("method", "NAME", $"{Names.All<DistanceMethod>()} (default: double-impulse)"),
                new("ebn0", "DB", "Eb/N0 values at which to give the union bound, as in 2,3 or 1:0.5:4"),
                Verb.Threads,
                Verb.Db,
                Verb.NoStore,
            ],
            Run
        );

    private static ExitCode Run(Invocation call)
    {
        Fields fields = call.Fields;
        TurboCode code = CodeSource.Read(call);
        TimeSpan? time = fields.Duration("time");
        double[] snrs = fields.Object("ebn0", Spelling.Sweep) ?? [];
        DistanceMethod method = fields.Choice<DistanceMethod>("method")
            ?? (fields.Switch("exact") ? DistanceMethod.Exact : DistanceMethod.DoubleImpulse);
        var clock = Stopwatch.StartNew();
        var analysis = new DistanceAnalysis(method)
        {
            Terms = fields.Integer("terms") ?? 1,
            Threads = call.Threads,
            ProofNodes =
                fields.Switch("exact") || time is not null || method >= DistanceMethod.Exact
                    ? long.MaxValue
                    : BriefProof * (fields.Has("terms") ? 10 : 1),
            Progress = (lower, upper) =>
            {
                if (clock.Elapsed.TotalSeconds > 2)
                {
                    call.Say(
                        $"after {Spelling.Readable(clock.Elapsed)}: "
                            + $"distance {(lower == upper ? $"{upper}; counting its codewords" : $"between {lower} and {upper}")}"
                    );
                }
            },
        };
        analysis.Check(code);
        using Database database = call.OpenToWrite();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        deadline.CancelAfter(time ?? Timeout.InfiniteTimeSpan);
        DistanceEstimate distance = analysis.Run(code, deadline.Token);
        if (distance.Method.StartsWith(DistanceAnalysis.Unfinished, StringComparison.Ordinal))
        {
            call.Say(
                "warning: the method was stopped before its end, so its upper bound may be far too high. Allow more time."
            );
            distance = DistanceStore.Tightest(database).Get(code.Id)?.Tightened(distance) ?? distance;
        }

        var design = new Design(code) { Distance = distance };
        var bounds = snrs.Select(ebn0 => new
            {
                Ebn0 = ebn0,
                Bler = UnionBound.Bler(code, distance.Spectrum, ebn0),
                Ber = UnionBound.Ber(code, distance.Spectrum, ebn0),
            })
            .ToArray();
        ArpInterleaver? arp = code.Interleaver is QppInterleaver { Period: <= Limits.MaxPeriod } qpp
            ? qpp.ToArp()
            : null;

        // Printed first, so that an hour's proof survives a database that fails.
        call.Print(
            () =>
                DesignJson.Join(
                    DesignJson.Of(design),
                    new
                    {
                        UnionBound = bounds.Length > 0 ? bounds : null,
                        Arp = arp is null
                            ? null
                            : new
                            {
                                arp.Q,
                                arp.P,
                                arp.S,
                            },
                    }
                ),
            () =>
                DesignText.Details(design)
                + (
                    bounds.Length == 0
                        ? ""
                        : "\nUnion bound over these lines (BPSK, AWGN):\n"
                            + TextTable.Of(
                                bounds,
                                ("Eb/N0", bound => bound.Ebn0),
                                ("BLER", bound => Invariant($"{bound.Bler:0.000e+0}")),
                                ("BER", bound => Invariant($"{bound.Ber:0.000e+0}"))
                            )
                )
        );
        new DesignStore(database).Save(design);
        return ExitCode.Done;
    }
}
