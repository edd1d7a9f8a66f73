using ArpSearch.Search;
using Microsoft.Data.Sqlite;

namespace ArpSearch.Workflows.Storage;

/// <summary>Runs, their checkpoints, and which designs each of them found.</summary>
internal sealed class RunStore(Database database)
{
    private const string Now = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')";
    private const string Select =
        "SELECT id, command, options, label, seed, budget, version, job, shard, status, message, attempts, seconds, "
        + "funnel FROM runs";

    private readonly DesignStore designs = new(database);

    /// <summary>
    /// Adds a run, or gives one that exists its new budget and opens it again if the budget has changed or it had
    /// failed.
    /// </summary>
    public void Plan(RunRecord run) =>
        database.Execute(
            $"""
            INSERT INTO runs VALUES ($0, $1, $2, $3, $4, $5, $6, $7, $8, 'open', NULL, {Now}, {Now}, 0, 0, '[]', NULL)
            ON CONFLICT (id) DO UPDATE SET command = $1, label = $2, options = $3, budget = $5, version = $6,
                status = CASE WHEN options = $3 AND status <> 'failed' THEN status ELSE 'open' END
            """,
            run.Id,
            run.Command,
            run.Label,
            Json.Write(run.Options),
            run.Seed,
            run.Budget,
            run.Version,
            run.Job,
            run.Shard
        );

    public List<RunRecord> All() => database.Query(Read, $"{Select} ORDER BY rowid");

    public RunRecord Get(string id) => database.Query(Read, $"{Select} WHERE id = $0", id)[0];

    /// <summary>The run whose id starts with the given text, or whose label it is.</summary>
    public RunRecord Find(string name) =>
        All()
            .Where(run => run.Label == name || (name.Length > 0 && run.Id.StartsWith(name, StringComparison.Ordinal)))
            .OrderBy(run => run.Shard)
            .ToList() switch
        {
            [RunRecord only] => only,
            [{ Shard: RunRecord.AllShards } merged, { Shard: >= 0 }, ..] => merged,
            [] => throw new InvalidInputException(
                $"There is no run '{name}' in '{database.Path}'. Give an id or a label that 'list --runs' shows."
            ),
            var several => throw new InvalidInputException(
                $"'{name}' names several runs ({string.Join(", ", several.Take(4).Select(run => run.Id))}): "
                    + "give one of their ids."
            ),
        };

    public SearchState? Checkpoint(string id) =>
        database
            .Query(
                row => SearchState.Parse(row.GetString(0)),
                "SELECT checkpoint FROM runs WHERE id = $0 AND checkpoint IS NOT NULL",
                id
            )
            .SingleOrDefault();

    public void SaveCheckpoint(string id, SearchState state) =>
        database.Execute(
            $"UPDATE runs SET checkpoint = $1, attempts = $2, seconds = $3, funnel = $4, updated = {Now} WHERE id = $0",
            id,
            state.ToJson(),
            state.Attempts,
            state.Seconds,
            ToJson(state.StageCounts)
        );

    /// <summary>An earlier family of the run that has one of these members falls apart into single designs.</summary>
    public void SaveFinding(string id, IReadOnlyList<Design> members, long attempt, double seconds) =>
        database.Transaction(() =>
        {
            foreach (Design member in members.Where(member => member.Family is not null))
            {
                database.Execute(
                    "UPDATE findings SET family = NULL WHERE run = $0 "
                        + "AND family = (SELECT family FROM findings WHERE run = $0 AND design = $1)",
                    id,
                    member.Code.Id
                );
            }

            foreach (Design member in members)
            {
                designs.Save(member);
                if (member.AtTarget is not null)
                    new TargetStore(database).Save(id, member.Code.Id, member.AtTarget);
                database.Execute(
                    "INSERT INTO findings VALUES ($0, $1, $2, $3, $4, $5, $6) "
                        + "ON CONFLICT (design, run) DO UPDATE SET family = $4, rank = coalesce($5, rank), "
                        + "tier = coalesce($6, tier)",
                    id,
                    member.Code.Id,
                    attempt,
                    seconds,
                    member.Family,
                    member.Rank,
                    member.Tier
                );
            }
        });

    /// <summary>Stores a result in place of the run's earlier ranking.</summary>
    public void Conclude(string id, SearchResult result, SearchState state, RunStatus status, string? message) =>
        database.Transaction(() =>
        {
            SaveCheckpoint(id, state);
            ForgetRanking(id);
            SaveFinding(id, result.Designs, state.Attempts, state.Seconds);
            database.Execute("UPDATE runs SET funnel = $1 WHERE id = $0", id, ToJson(result.StageCounts));
            SetStatus(id, status, message);
        });

    public void ForgetRanking(string id) =>
        database.Execute(
            "UPDATE findings SET rank = NULL, tier = NULL WHERE run = $0; DELETE FROM targets WHERE run = $0",
            id
        );

    public void SetStatus(string id, RunStatus status, string? message) =>
        database.Execute(
            $"UPDATE runs SET status = $1, message = $2, updated = {Now} WHERE id = $0",
            id,
            Names.Of(status),
            message
        );

    /// <summary>In the order found.</summary>
    public List<Finding> Findings(string id) =>
        database.Query(
            row => new Finding(
                row.GetString(0),
                row.GetInt64(1),
                row.GetDouble(2),
                row.IsDBNull(3) ? null : row.GetInt32(3)
            ),
            "SELECT design, attempt, seconds, rank FROM findings WHERE run = $0 ORDER BY attempt, design",
            id
        );

    /// <summary>The runs that found a design, oldest first.</summary>
    public List<RunRecord> Finders(string design) =>
        database.Query(
            Read,
            $"{Select} WHERE id IN (SELECT run FROM findings WHERE design = $0) ORDER BY rowid",
            design
        );

    private static string ToJson(StageCounts counts) => Json.Write(StageCount.Of(counts));

    private static RunRecord Read(SqliteDataReader row) =>
        new(row.GetString(0), row.GetString(1), Json.Read<Dictionary<string, string>>(row.GetString(2)))
        {
            Label = row.IsDBNull(3) ? null : row.GetString(3),
            Seed = row.GetInt64(4),
            Budget = row.GetString(5),
            Version = row.GetString(6),
            Job = row.GetString(7),
            Shard = row.GetInt32(8),
            Status = Names.Parse<RunStatus>(row.GetString(9), "status"),
            Message = row.IsDBNull(10) ? null : row.GetString(10),
            Attempts = row.GetInt64(11),
            Seconds = row.GetDouble(12),
            Stages = Json.Read<StageCount[]>(row.GetString(13)),
        };
}
