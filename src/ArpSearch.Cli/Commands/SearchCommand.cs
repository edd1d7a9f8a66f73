using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class SearchCommand
{
    public static Verb Verb { get; } =
        new(
            "search",
            "Design masks and an ARP interleaver for a block length and a rate",
            "search --k 1504 --rate 2/3 --time 90s",
            [
                .. SearchRequest.All,
                .. CodeSource.References.Select(field => field with { Help = $"{field.Help}, to start from" }),
                Verb.Threads,
                Verb.Db,
            ],
            Run
        );

    private static ExitCode Run(Invocation call)
    {
        Fields options = CodeSource.Referenced(call) is TurboCode start
            ? StartingFrom(start, call.Fields)
            : call.Fields;
        SearchSpace space = SearchRequest.Read(options, call.Threads, 0);
        RunRecord record = JobRecords.ForSearch(options);
        using Database database = call.OpenToWrite();
        new RunStore(database).Plan(record);
        string[] notes = GeneratorList.Doubt(options) is string doubt ? [.. Notes(space), doubt] : [.. Notes(space)];
        Array.ForEach(notes, note => call.Say($"note: {note}"));
        SearchResult result;
        using (var search = new StoredSearch(call, database, record))
            result = search.Run();
        if (call.IsInterrupted)
            call.Say($"Interrupted. What was found is stored; 'arpsearch resume {record.Id}' goes on.");
        if (
            result.Designs is [{ Bler: [BlerPoint point] }, ..]
            && point.BlerInterval.Low > 3 * space.Options.TargetBler
        )
        {
            notes =
            [
                .. notes,
                FormattableString.Invariant(
                    $"The budget let the race reach only BLER {point.Bler:0e0}. From there to {space.Options.TargetBler:0e0} the ranking is extrapolated, with the union bound."
                ),
            ];
            call.Say($"note: {notes[^1]}");
        }

        if (result.Problem is string problem)
        {
            notes = [.. notes, problem];
            call.Say(problem);
        }

        return call.Print(
            () => Json(result, record, notes),
            () => Text(result, space, call.DatabasePath),
            result.Designs.Count > 0 ? ExitCode.Done : ExitCode.No
        );
    }

    /// <summary>The known design fills in whatever the user has not given.</summary>
    private static Fields StartingFrom(TurboCode code, Fields given)
    {
        given.AtMostOne("design", "table", "p");
        if (given.Integer("k") is int k && k != code.K)
        {
            throw new InvalidInputException(
                $"Design {code.Id} has K = {code.K}, not {k}: start from a design for this K, or leave --k out."
            );
        }

        ArpInterleaver arp =
            code.Interleaver as ArpInterleaver
            ?? (code.Interleaver as QppInterleaver)?.ToArp()
            ?? throw new InvalidInputException(
                $"Design {code.Id} has an explicit permutation: a search can only start from an ARP or a QPP."
            );
        bool ownMasks =
            ((string[])["rates", "masks", "parity", "systematic"]).Any(given.Has)
            || (
                given.Object("rate", CodeOptions.ReadRate) is CodeRate rate
                && rate != (code.Selection as PuncturingPattern)?.Rate
            );
        (string Name, string? Value)[] inherited =
        [
            ("k", $"{code.K}"),
            ("p", $"{arp.P}"),
            ("s", string.Join(',', arp.S)),
            ("fillers", code.Filling is null ? null : $"{code.Fillers}"),
            ("feedback", code.Constituent.Feedback),
            ("termination", Names.Of(code.Termination)),
            (
                "feedforward",
                ownMasks ? code.Constituent.Feedforward[0] : string.Join(',', code.Constituent.Feedforward)
            ),
            ("masks", ownMasks ? null : (code.Selection as PuncturingPattern)?.ToString()),
        ];
        return given.With([.. inherited.Where(field => !given.Has(field.Name))]);
    }

    public static IEnumerable<string> Notes(SearchSpace space)
    {
        int k = space.Options.K;
        if (space.Length != k)
        {
            string cause =
                space.Options.Termination == Termination.TailBiting && !space.Constituent.CanTailBite(k)
                    ? $"is a multiple of {space.Constituent.CyclePeriod} and cannot tail-bite"
                    : "has no usable period for this rate";
            yield return $"K = {k} {cause}, so the design has length {space.Length} with {space.Length - k} filler bits. Rate, distance and BLER are those of the code as sent.";
        }

        if (space.Options.Termination != Termination.TailBiting)
            yield return "The masks give the rate asked. The rate shown counts the tail bits too.";
        if (
            space.Masks is { } masks
            && IncrementalPuncturing.FirstBreak([.. masks.Select(set => set.Pattern)]) is int index
        )
        {
            yield return $"The masks of rate {space.Rates[index]} do not send all that those of {space.Rates[index - 1]} send, so the family is not incremental there.";
        }

        if (space.Options.Strategy == SearchStrategy.Exhaustive)
        {
            yield return FormattableString.Invariant(
                $"With Q = {space.Layers[0]} there are {ExhaustiveSearch.CheckSize(space):0} designs, up to symmetry."
            );
        }
    }

    private static object Json(SearchResult result, RunRecord record, string[] notes) =>
        new
        {
            Designs = DesignJson.Of(result.Designs),
            Funnel = result.StageCounts.Stages().Select(stage => new FunnelStage(stage.Name, stage.In, stage.Out)),
            Families = result.Designs.Any(design => design.Family is not null)
                ? result.Designs.GroupBy(design => design.Family).Select(family => FamilyText.Json([.. family]))
                : null,
            Run = record.Id,
            result.Attempts,
            ProvenOptimal = result.IsProvenOptimal ? true : (bool?)null,
            result.FailedStage,
            NearestMiss = result.NearestMiss is { } miss ? DesignJson.Of(miss) : null,
            Notes = notes.Length > 0 ? notes : null,
        };

    private static string Text(SearchResult result, SearchSpace space, string database)
    {
        string funnel = DesignText.Funnel(result.StageCounts.Stages());
        if (result.Designs.Count == 0)
        {
            return result.NearestMiss is { } miss
                ? $"{funnel}\nThe {result.FailedStage} stage removed every design. The nearest miss:\n{DesignText.Details(miss)}"
                : funnel;
        }

        Design best = result.Designs[0];
        string optimum = best.Family is null
            ? $"a distance above {best.Distance!.Upper}"
            : "a higher geometric mean of distances than these";
        string proof =
            space.Options.Strategy != SearchStrategy.Exhaustive ? ""
            : result.IsProvenOptimal
                ? $"Proven: no ARP with this K, Q, these masks and the constraints given has {optimum}.\n"
            : "The search was stopped before its end, so nothing is proven about other designs.\n";
        string ties = result.Designs.Any(design => DesignJson.IsTied(design, result.Designs))
            ? "Designs of one tie could not be separated by BLER, and are ordered by distance.\n"
            : "";
        string family = best.Family is null
            ? ""
            : FamilyText.Describe([.. result.Designs.Where(design => design.Family == best.Family)]);
        return $"{funnel}\n{DesignText.Table(result.Designs)}{ties}{proof}\n{DesignText.Details(best with { Bler = [] })}{family}\nStored in {database}.";
    }
}
