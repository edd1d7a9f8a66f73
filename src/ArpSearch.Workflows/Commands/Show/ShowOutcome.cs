using ArpSearch.Search;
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
        return $"{DesignText.Details(Design)}{family}\n{finders}";
    }

    private protected override object Document() =>
        new Json(Design)
        {
            Runs = OutputJson.UnlessEmpty(Runs.Select(RunJson.Of)),
            Families = Family.Count == 0 ? null : [FamilyText.Json(Family)],
        };

    private sealed record Json : DesignJson
    {
        public Json(Design design)
            : base(design) { }

        public RunJson[]? Runs { get; init; }

        public object[]? Families { get; init; }
    }
}
