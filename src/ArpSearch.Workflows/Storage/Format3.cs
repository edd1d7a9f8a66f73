using System.Text.Json.Nodes;
using ArpSearch.Decoding;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// The migration from format 2: links and searches get their canonical JSON, and points that a faulty version may
/// have spoilt get a mark in their key. All that is known of the older forms is here, and in <see cref="Format3Checkpoint"/>.
/// </summary>
internal static class Format3
{
    /// <summary>Format 1 also stopped frames on wrong words, which showed a floor that the decoder does not have.</summary>
    public const string FaultyEarlyStop = "faulty early stop";

    /// <summary>Up to format 2 the default decoder rounded the weak LLRs of faded and QAM symbols to 0.</summary>
    public const string CoarseLlrs = "coarse LLRs";

    private const string OldTarget = "1e-3";

    private const string Tables = """
        ALTER TABLE runs ADD COLUMN notes TEXT NOT NULL DEFAULT '[]';
        CREATE INDEX runs_by_job ON runs (job, shard);
        CREATE TABLE seeds (design TEXT NOT NULL, seed INTEGER NOT NULL, PRIMARY KEY (design, seed)) WITHOUT ROWID;
        CREATE TABLE traps (
            design TEXT NOT NULL REFERENCES designs,
            conditions TEXT NOT NULL,
            core INTEGER NOT NULL,
            bits TEXT NOT NULL,
            codeword INTEGER NOT NULL,
            share REAL NOT NULL,
            ebn0 REAL NOT NULL,
            esn0 REAL NOT NULL,
            bler REAL NOT NULL,
            low REAL NOT NULL,
            high REAL NOT NULL,
            decodes INTEGER NOT NULL,
            witness BLOB NOT NULL,
            PRIMARY KEY (design, conditions, core));
        ALTER TABLE targets RENAME TO first_targets;
        CREATE TABLE targets (
            run TEXT NOT NULL REFERENCES runs,
            design TEXT NOT NULL REFERENCES designs,
            conditions TEXT NOT NULL,
            bler REAL NOT NULL,
            ebn0 REAL NOT NULL,
            margin REAL NOT NULL,
            estimator TEXT NOT NULL,
            baseline_ebn0 REAL,
            baseline_margin REAL,
            baseline_estimator TEXT,
            normal_ebn0 REAL,
            baseline TEXT NOT NULL,
            place INTEGER NOT NULL,
            PRIMARY KEY (design, run, place)) WITHOUT ROWID;
        INSERT INTO targets SELECT *, 0 FROM first_targets;
        DROP TABLE first_targets;
        """;

    private static readonly string[] KeyedByLink = ["bler", "estimates", "targets"];

    public static void Migrate(Database database)
    {
        database.Execute(Tables);
        foreach (string table in KeyedByLink)
        {
            foreach (string old in database.Query<string>($"SELECT DISTINCT conditions FROM {table}"))
            {
                database.Execute(
                    $"UPDATE {table} SET conditions = @key WHERE conditions = @old",
                    new { old, key = Key(old) }
                );
            }
        }

        foreach ((string id, string options) in database.Query<(string, string)>("SELECT id, options FROM runs"))
            MigrateRun(database, id, options);

        foreach (
            (string id, string old) in database.Query<(string, string)>(
                "SELECT id, checkpoint FROM runs WHERE checkpoint IS NOT NULL"
            )
        )
        {
            RunRecord run = new RunStore(database).Get(id);
            string checkpoint = Format3Checkpoint.From(old, run.Request.Space(run.Shard)).ToJson();
            database.Execute("UPDATE runs SET checkpoint = @checkpoint WHERE id = @id", new { id, checkpoint });
        }
    }

    private static string Key(string json)
    {
        OldConditions old = CanonicalJson.Read<OldConditions>(json);
        var link = new Link
        {
            Modulation = old.Modulation,
            Channel = old.Fading == "none" ? ChannelModel.Awgn : ChannelModel.Rayleigh,
            BitInterleaver = old.BitInterleaver,
            Decoder = old.Decoder switch
            {
                "log-map" => DecoderAlgorithm.ExactLogMap,
                "vector-log-map" => DecoderAlgorithm.LogMap,
                string name => Names.Parse<DecoderAlgorithm>(name, "decoder"),
            },
            Iterations = old.Iterations,
            Scaling = old.Scaling,
            EarlyStop = old.EarlyStop,
        };
        JsonObject key = JsonNode.Parse(link.ToJson())!.AsObject();
        List<string> faults = [];
        if (old is { EarlyStop: true, StopRule: null })
        {
            faults.Add(FaultyEarlyStop);
            key["earlyStop"] = true;
            key.Remove("stopRule");
        }

        if (link is { Decoder: DecoderAlgorithm.Fixed16, IsBinaryAwgn: false })
            faults.Add(CoarseLlrs);
        if (faults.Count > 0)
            key["fault"] = string.Join(" and ", faults);
        return key.ToJsonString();
    }

    /// <summary>A run keeps its id. A plan's job gets the name by which the plan will now look for it.</summary>
    private static void MigrateRun(Database database, string id, string json)
    {
        var options = new NamedOptions(CanonicalJson.Read<Dictionary<string, string>>(json));

        // The plain strategy searched for distance. A search for BLER keeps the one target that it had by default.
        if (options.Text("strategy")?.Trim().Equals("plain", StringComparison.OrdinalIgnoreCase) == true)
            options = options.With("strategy", "repair").With("objective", "distance");
        bool keepsTarget = !options.Has("target-bler") && SearchText.Read(options).IsForBler;
        string target = keepsTarget ? $" --target-bler {OldTarget}" : "";
        options = keepsTarget ? options.With("target-bler", OldTarget) : options;

        // Its bits were not interleaved unless it asked for that.
        SearchRequest search = SearchText.Read(options.With("bit-interleaver", options.Switch("bit-interleaver"))) with
        {
            Shards = options.Integer("shards"),
        };
        string order = search.Link is { BitsPerSymbol: > 2, BitInterleaver: false } ? " --no-bit-interleaver" : "";
        database.Execute(
            """
            UPDATE runs SET options = @options, command = replace(command, '--strategy plain', '--objective distance') || @order || @target,
                job = CASE job WHEN id THEN id ELSE @Job END
            WHERE id = @id
            """,
            new
            {
                id,
                options = search.ToJson(),
                order,
                target,
                search.Job,
            }
        );
    }

    private sealed record OldConditions(
        Modulation Modulation,
        string Fading,
        string Decoder,
        int Iterations,
        double[] Scaling,
        bool EarlyStop,
        string? StopRule,
        bool BitInterleaver
    );
}
