using System.Text.Json.Nodes;
using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Reports;
using ArpSearch.Search;
using ArpSearch.Simulation;
using static System.FormattableString;

namespace ArpSearch.Cli.Commands;

internal static class CompareCommand
{
    public static Verb Verb { get; } =
        new(
            "compare",
            "Several codes of one K and rate under the same conditions: distance, curves, and gain over a baseline",
            "compare candidates/published/arp.csv convolutional --k 40 --rate 1/3",
            [
                .. CodeSource.Options,
                new("baseline", "CODE", "What gains are measured against: any CODE, or none (default: lte)"),
                new("target-bler", "BLER", "Where the gain is measured (default: 1e-3)"),
                new("ebn0", "DB", "The curves' points (default: down to the target)"),
                .. SimulationOptions.All,
                new("output", "FILE", "Also write an HTML report"),
                ReportCommand.Svg,
                Verb.Threads,
                Verb.Db,
            ],
            Run
        )
        {
            Arguments = (
                "CODE",
                $"A design's id, FILE or FILE:LINE of a table, or a baseline: {Contenders.Baselines}",
                0,
                64
            ),
        };

    private sealed record Outcome(
        Contender Contender,
        DistanceEstimate? Distance,
        (int Distance, int[] Witness)? Convolutional,
        RequiredSnr? Required,
        BlerPoint[] Points
    );

    private static ExitCode Run(Invocation call)
    {
        SimulationSettings settings = SimulationOptions.Settings(call.Fields);
        double target = call.Fields.Number("target-bler") ?? 1e-3;
        SnrSearch.CheckTarget(target);
        double[]? snrs = call.Fields.Object("ebn0", Spelling.Sweep);
        Array.ForEach(snrs ?? [], SimulationSettings.CheckSnr);
        (Contender[] contenders, bool hasBaseline) = Contenders.Read(call);
        IBlockCode size = contenders[0].Code;
        long errors = call.Fields.Integer("errors", 10, int.MaxValue) ?? Math.Clamp(100_000 / size.K, 100, 1000);
        Outcome[] outcomes =
        [
            .. contenders
                .TakeWhile(_ => !call.IsInterrupted)
                .Select(contender => Measure(contender, target, errors, snrs, settings, call)),
        ];
        RequiredSnr? baseline = hasBaseline ? outcomes.FirstOrDefault()?.Required : null,
            best = outcomes.Select(outcome => outcome.Required).MinBy(snr => snr?.EbN0Db);
        double? limit = NormalApproximation.AppliesTo(settings)
            ? NormalApproximation.RequiredEbN0Db(size.K, size.N, target)
            : null;
        (double Db, double Margin)? Gain(Outcome outcome) =>
            baseline is not null && !ReferenceEquals(outcome.Required, baseline)
                ? outcome.Required?.GainOver(baseline)
                : null;
        bool Leads(Outcome outcome) =>
            outcome.Required is not null
            && best!.GainOver(outcome.Required) is var (behind, margin)
            && behind <= margin;
        bool tie = outcomes.Count(Leads) > 1;
        Grid table = Grid.Of(
            Invariant($"K = {size.K}, rate {size.Rate}; {Wording.Conditions(settings)}.")
                + (limit is null ? "" : Invariant($" The normal approximation needs {limit:0.00} dB.")),
            outcomes,
            ("code", outcome => outcome.Contender.Name),
            ("N", outcome => outcome.Contender.Code.N),
            ("distance", outcome =>
                outcome.Convolutional is var (distance, _) ? $"{distance} (exact)" : Wording.Distance(outcome.Distance)
            ),
            (Invariant($"Eb/N0 for BLER {target}"), outcome =>
                outcome.Required is { } snr ? Wording.Decibels(snr.EbN0Db, snr.Margin) : "not reached"
            ),
            ($"gain over {contenders[0].Name} (dB)", outcome => Gain(outcome) is { } gain ? Wording.Gain(gain) : null),
            ("", outcome => !Leads(outcome) ? null
                : tie ? "tied for best"
                : "best")
        );
        Curve[] curves =
        [
            .. outcomes.Select(outcome => new Curve(Path.GetFileName(outcome.Contender.Name), outcome.Points)),
        ];
        var figure = new Figure(
            $"k{size.K}-n{size.N}-compare",
            "BLER with its intervals.",
            Plots.Bler(curves, limit is null ? [] : [DesignSection.Limit(size)])
        );
        string command = $"{Shell.Command("compare", call.Fields, Verb.Options)} {Shell.Join(call.Arguments)}";
        var section = new Section(
            "comparison",
            $"K = {size.K}, rate {size.Rate}",
            [table],
            [figure],
            [DesignSection.Counts(curves)],
            [command]
        );
        call.Print(
            () =>
                new
                {
                    size.K,
                    Rate = size.Rate.ToString(),
                    TargetBler = target,
                    Baseline = hasBaseline ? contenders[0].Name : null,
                    NormalApproximationEbn0 = limit,
                    Designs = outcomes.Select(outcome =>
                        DesignJson.Join(
                            new { outcome.Contender.Name },
                            Json(outcome),
                            new
                            {
                                Target = outcome.Required is { } snr ? DesignJson.Of(snr, target) : null,
                                Gain = Gain(outcome) is var (db, margin)
                                    ? new
                                    {
                                        Db = db,
                                        Low = db - margin,
                                        High = db + margin,
                                    }
                                    : null,
                                Best = Leads(outcome),
                                Tied = Leads(outcome) && tie,
                            }
                        )
                    ),
                },
            () => $"{table.Caption}\n{TextTable.Of(table)}\n{TextTable.Of(section.Details[0])}"
        );
        ReportCommand.Write(
            new Page("Turbo code comparison", App.Version, [section]),
            call.Fields.Text("output"),
            call
        );
        return ExitCode.Done;
    }

    private static Outcome Measure(
        Contender contender,
        double target,
        long errors,
        double[]? snrs,
        SimulationSettings settings,
        Invocation call
    )
    {
        call.Say($"Measuring {contender.Name}.");
        IBlockCode code = contender.Code;
        BlerPoint Simulate(double ebN0Db, StopRule stop) =>
            BlerSimulator.Extend(code, ebN0Db, stop, settings, default, call.Cancellation);
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Threads = call.Threads,
            Effort = ImpulseSearch.DefaultEffort / 2,
            ProofNodes = ExactEnumeration.NodesPerSecond,
        };
        RequiredSnr? required = SnrSearch.Find(Simulate, code.K, code.Rate, target, errors, call.Cancellation);
        IEnumerable<BlerPoint> curve = snrs?.Select(snr =>
            Simulate(snr, new StopRule { Errors = errors, Frames = (long)(errors / target) })
        )
            ?? BlerCurve
                .Trace(code, Math.Min(10 * target, 0.5), null, settings, call.Cancellation)
                .Where(point => !(point.EbN0Db >= required?.Points[0].EbN0Db))
                .Concat(required?.Points ?? []);
        return new Outcome(
            contender,
            code is TurboCode turbo ? analysis.Run(turbo, call.Cancellation) : null,
            code is ConvolutionalCode convolutional ? ConvolutionalDistance.Of(convolutional) : null,
            required,
            [.. curve.Where(point => point.Frames > 0)]
        );
    }

    private static JsonObject Json(Outcome outcome) =>
        outcome.Contender.Code is ConvolutionalCode code && outcome.Convolutional is var (distance, witness)
            ? DesignJson.Join(
                new
                {
                    code.K,
                    Rate = code.Rate.ToString(),
                    code.N,
                    code.Polynomials,
                    Distance = new
                    {
                        Upper = distance,
                        Lower = distance,
                        Exact = true,
                        Method = "viterbi",
                        Witness = witness,
                    },
                    Bler = outcome.Points.Select(DesignJson.Of),
                }
            )
            : DesignJson.Of(
                new Design((TurboCode)outcome.Contender.Code) { Distance = outcome.Distance, Bler = outcome.Points }
            );
}
