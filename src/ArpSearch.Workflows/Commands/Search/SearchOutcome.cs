using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>What a search found.</summary>
public sealed class SearchOutcome : Outcome
{
    private readonly SearchResult result;
    private readonly SearchRequest request;
    private readonly string? storePath;

    internal SearchOutcome(
        SearchResult result,
        SearchRequest request,
        string runId,
        IReadOnlyList<string> notes,
        string? storePath
    )
    {
        (this.result, this.request, this.storePath) = (result, request, storePath);
        (RunId, Notes) = (runId, notes);
    }

    /// <summary>The id under which the run is stored.</summary>
    public string RunId { get; }

    /// <inheritdoc cref="SearchResult.Designs"/>
    public IReadOnlyList<Design> Designs => result.Designs;

    /// <inheritdoc cref="SearchResult.IsProvenOptimal"/>
    public bool IsProvenOptimal => result.IsProvenOptimal;

    /// <inheritdoc cref="SearchResult.FailedStage"/>
    public string? FailedStage => result.FailedStage;

    /// <inheritdoc cref="SearchResult.NearestMiss"/>
    public Design? NearestMiss => result.NearestMiss;

    /// <summary>The attempts done.</summary>
    public long Attempts => result.Attempts;

    /// <summary>The candidates into and out of each stage.</summary>
    public IReadOnlyList<StageCount> Stages => StageCount.Of(result.StageCounts);

    /// <summary>What was assumed, and why there is no design if there is none.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <inheritdoc/>
    public override bool Succeeded => Designs.Count > 0;

    /// <inheritdoc/>
    public override string ToText()
    {
        string stages = DesignText.Stages(Stages);
        if (Designs.Count == 0)
        {
            if (NearestMiss is null)
                return stages;
            string miss = DesignText.Details(NearestMiss);
            return $"{stages}\nThe {FailedStage} stage removed every design. The nearest miss:\n{miss}";
        }

        Design best = Designs[0];
        string table = DesignText.Table(Designs);

        string details = DesignText.Details(best with { Bler = [], Estimates = [] });
        string family = best.Family is null ? "" : FamilyText.Describe(Families().First());
        string stored = storePath is null ? "" : $"\nStored in {storePath}.";
        return $"{stages}\n{table}{Proof(best)}\n{details}{family}{stored}";
    }

    private protected override object Document() =>
        new
        {
            Designs = DesignJson.Of(Designs),
            Funnel = Stages,
            Families = Designs.Any(design => design.Family is not null) ? Families().Select(FamilyText.Json) : null,
            Run = RunId,
            Request = request,
            Attempts,
            ProvenOptimal = IsProvenOptimal ? true : (bool?)null,
            FailedStage,
            NearestMiss = NearestMiss is null ? null : new DesignJson(NearestMiss),
            Notes = Notes.Count > 0 ? Notes : null,
        };

    private IEnumerable<Design[]> Families() =>
        Designs.GroupBy(design => design.Family).Select(family => family.ToArray());

    private string Proof(Design best)
    {
        if (request.Strategy != SearchStrategy.Exhaustive)
            return "";
        if (!IsProvenOptimal)
            return "The search was stopped before its end, so nothing is proven about other designs.\n";
        string better = best.Family is null
            ? $"a distance above {best.Distance!.Upper}"
            : "a higher geometric mean of distances than these";
        return $"Proven: no ARP with this K, Q, these masks and the constraints given has {better}.\n";
    }
}
