namespace ArpSearch.Workflows.Storage;

/// <summary>The database's tables. docs/database.md describes them for users.</summary>
internal static class Schema
{
    /// <summary>"ARPS", in the file's application id.</summary>
    public const int ApplicationId = 0x41525053;

    /// <summary>
    /// Entry n takes a database from version n to n + 1, and a new file runs them all. A released entry never changes:
    /// add one, and keep a file of the old version as a test fixture.
    /// </summary>
    public static IReadOnlyList<Action<Database>> Migrations { get; } =
    [database => database.Execute(Format1), database => database.Execute(Format2), Format3.Migrate];

    private const string Format1 = """
        CREATE TABLE runs (
            id TEXT PRIMARY KEY,
            command TEXT NOT NULL,
            label TEXT,
            options TEXT NOT NULL,
            seed INTEGER NOT NULL,
            budget TEXT NOT NULL,
            version TEXT NOT NULL,
            job TEXT NOT NULL,
            shard INTEGER NOT NULL,
            status TEXT NOT NULL,
            message TEXT,
            started TEXT NOT NULL,
            updated TEXT NOT NULL,
            attempts INTEGER NOT NULL,
            seconds REAL NOT NULL,
            funnel TEXT NOT NULL,
            checkpoint TEXT);
        CREATE TABLE designs (
            id TEXT PRIMARY KEY,
            k INTEGER NOT NULL,
            n INTEGER NOT NULL,
            rate TEXT NOT NULL,
            span INTEGER NOT NULL,
            girth INTEGER NOT NULL,
            code TEXT NOT NULL) WITHOUT ROWID;
        CREATE INDEX designs_by_size ON designs (k, n);
        CREATE TABLE distances (
            design TEXT PRIMARY KEY REFERENCES designs,
            upper INTEGER NOT NULL,
            lower INTEGER NOT NULL,
            multiplicity INTEGER NOT NULL,
            method TEXT NOT NULL,
            witness TEXT NOT NULL,
            spectrum TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE audits (
            design TEXT PRIMARY KEY REFERENCES designs,
            upper INTEGER NOT NULL,
            lower INTEGER NOT NULL,
            multiplicity INTEGER NOT NULL,
            method TEXT NOT NULL,
            witness TEXT NOT NULL,
            spectrum TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE bler (
            design TEXT NOT NULL REFERENCES designs,
            conditions TEXT NOT NULL,
            ebn0 REAL NOT NULL,
            seed INTEGER NOT NULL,
            esn0 REAL NOT NULL,
            frames INTEGER NOT NULL,
            errors INTEGER NOT NULL,
            bit_errors INTEGER NOT NULL,
            bit_error_squares INTEGER NOT NULL,
            seconds REAL NOT NULL,
            PRIMARY KEY (design, conditions, ebn0, seed)) WITHOUT ROWID;
        CREATE TABLE findings (
            run TEXT NOT NULL REFERENCES runs,
            design TEXT NOT NULL REFERENCES designs,
            attempt INTEGER NOT NULL,
            seconds REAL NOT NULL,
            family TEXT,
            rank INTEGER,
            tier INTEGER,
            PRIMARY KEY (design, run)) WITHOUT ROWID;
        CREATE INDEX findings_by_run ON findings (run);
        """;

    private const string Format2 = """
        CREATE TABLE estimates (
            design TEXT NOT NULL REFERENCES designs,
            conditions TEXT NOT NULL,
            ebn0 REAL NOT NULL,
            seed INTEGER NOT NULL,
            esn0 REAL NOT NULL,
            bler REAL NOT NULL,
            low REAL NOT NULL,
            high REAL NOT NULL,
            decodes INTEGER NOT NULL,
            doubt TEXT NOT NULL,
            PRIMARY KEY (design, conditions, ebn0, seed)) WITHOUT ROWID;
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
            PRIMARY KEY (design, run)) WITHOUT ROWID;
        CREATE TABLE proofs (
            design TEXT NOT NULL REFERENCES designs,
            engine INTEGER NOT NULL,
            weights TEXT NOT NULL,
            words TEXT NOT NULL,
            PRIMARY KEY (design, engine));
        """;
}
