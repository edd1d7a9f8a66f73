using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>All that is stored of one design.</summary>
public sealed class ShowOutcome : Outcome
{
    internal ShowOutcome(Design design, IReadOnlyList<RunRecord> runs, IReadOnlyList<Design> family) =>
        (Design, Runs, Family) = (design, runs, family);

    /// <summary>The design, with its distance and error rates.</summary>
    public Design Design { get; }

    /// <summary>The runs that found it, oldest first.</summary>
    public IReadOnlyList<RunRecord> Runs { get; }

    /// <summary>The members of its rate-compatible family, highest rate first; none if it has no family.</summary>
    public IReadOnlyList<Design> Family { get; }

    /// <summary>The traps that its estimates have named, by link and then by falling share.</summary>
    public IReadOnlyList<Trap> Traps { get; internal init; } = [];

    internal bool ShowsWitnesses { get; init; }

    /// <inheritdoc/>
    public override string ToText()
    {
        static string Finder(RunRecord run) =>
            $"{run.Command}  (run {run.Id}, seed {run.Request.Seed}, version {run.Version})";

        string family = Family.Count == 0 ? "" : FamilyText.Describe(Family);
        string finders = TextTable.Pairs([
            .. Runs.Select(run => ("found by", Finder(run))),
            .. Design.Notes.Select(note => ("note", note)),
        ]);
        string traps = string.Concat(
            Traps.GroupBy(trap => trap.Point.Link, (_, same) => EstimateText.Traps([.. same]))
        );
        return $"{DesignText.Details(Design)}{traps}{family}\n{finders}";
    }

    private protected override object Document() =>
        new Json(Design)
        {
            Traps = OutputJson.UnlessEmpty(
                Traps.Select(trap => new TrapJson(trap)
                {
                    Point = new(trap.Point),
                    Witness = ShowsWitnesses ? trap.Witness : null,
                })
            ),
            Runs = OutputJson.UnlessEmpty(Runs.Select(RunJson.Of)),
            Families = Family.Count == 0 ? null : [FamilyText.Json(Family)],
        };

    private sealed record Json : DesignJson
    {
        public Json(Design design)
            : base(design) { }

        public TrapJson[]? Traps { get; init; }

        public RunJson[]? Runs { get; init; }

        public object[]? Families { get; init; }
    }
}
