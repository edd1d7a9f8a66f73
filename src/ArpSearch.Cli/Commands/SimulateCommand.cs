using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Storage;
using static System.FormattableString;

namespace ArpSearch.Cli.Commands;

internal static class SimulateCommand
{
    public static Verb Verb { get; } =
        new(
            "simulate",
            "Block and bit error rates of one code, with their 95 % intervals",
            "simulate --k 40 --p 11 --s 3,19,31,7 --ebn0 2:0.5:4",
            [
                .. CodeSource.Options,
                new("ebn0", "DB", "Eb/N0 values, as in 2,2.5 or 1:0.25:3"),
                new("esn0", "DB", "Es/N0 values instead"),
                new("target-bler", "BLER", "Find the Eb/N0 at which the code has this BLER"),
                .. SimulationOptions.All,
                .. SimulationOptions.Limits,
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
        SimulationSettings settings = SimulationOptions.Settings(fields);
        StopRule stop = SimulationOptions.Stop(fields, code.K);
        fields.AtMostOne("ebn0", "esn0", "target-bler");
        foreach (Field limit in SimulationOptions.Limits)
            fields.AtMostOne("target-bler", limit.Name);
        double? target = fields.Number("target-bler");
        SnrSearch.CheckTarget(target ?? 0.1);
        double[] snrs = target is not null
            ? []
            : fields
                .Object("esn0", Spelling.Sweep)
                ?.Select(esN0Db => esN0Db - settings.SymbolGainDb(code.Rate))
                .ToArray()
                ?? fields.Required("ebn0", Spelling.Sweep, "--ebn0 2,2.5");
        Array.ForEach(snrs, SimulationSettings.CheckSnr);

        using Database database = call.OpenToWrite();
        var simulation = new StoredSimulation(call, database, code, settings);
        RequiredSnr? required = target is double bler
            ? SnrSearch.Find(simulation.Run, code.K, code.Rate, bler, stop.Errors!.Value, call.Cancellation)
            : null;
        BlerPoint[] points =
        [
            .. required?.Points
                ?? snrs.TakeWhile(_ => !call.IsInterrupted)
                    .Select(snr => simulation.Run(snr, stop))
                    .Where(point => point.Frames > 0),
        ];
        bool unreached = target is not null && required is null;
        if (unreached && !call.IsInterrupted)
            call.Say(Invariant($"No Eb/N0 was found at which this code has a BLER of {target}."));
        return call.Print(
            () =>
                DesignJson.Join(
                    DesignJson.Of(new Design(code) { Bler = points }),
                    new { Target = required is null ? null : DesignJson.Of(required, target!.Value) }
                ),
            () =>
                $"{code.Id}: K = {code.K}, rate {code.Rate}; {Wording.Conditions(settings)}\n{DesignText.Points(points)}"
                + (
                    required is null
                        ? ""
                        : Invariant(
                            $"BLER {target} at Eb/N0 = {Wording.Decibels(required.EbN0Db, required.Margin)} dB (95 %)"
                        )
                ),
            unreached ? ExitCode.No : ExitCode.Done
        );
    }
}
