using ArpSearch.Distance;

namespace ArpSearch.Workflows.Storage;

/// <summary>The pieces of long proofs. What is stored only ever grows.</summary>
internal sealed class ProofStore(Database database)
{
    public ProofPieces Get(string design) => Get(design, ProofPieces.Version);

    public void Add(string design, ProofPieces pieces, int engine = ProofPieces.Version) =>
        database.Transaction(() =>
        {
            ProofPieces all = Get(design, engine).Union(pieces);
            database.Execute(
                "INSERT OR REPLACE INTO proofs VALUES ($0, $1, $2, $3)",
                design,
                engine,
                Json.Write(all.Weights),
                Json.Write(all.Words)
            );
        });

    public List<(string Design, int Engine, ProofPieces Pieces)> All() => Read("");

    private ProofPieces Get(string design, int engine) =>
        Read("WHERE design = $0 AND engine = $1", design, engine)
            .Select(row => row.Pieces)
            .SingleOrDefault(ProofPieces.None);

    private List<(string Design, int Engine, ProofPieces Pieces)> Read(string filter, params object[] values) =>
        database.Query(
            row =>
                (
                    row.GetString(0),
                    row.GetInt32(1),
                    new ProofPieces(Json.Read<int[]>(row.GetString(2)), Json.Read<int[][]>(row.GetString(3)))
                ),
            $"SELECT design, engine, weights, words FROM proofs {filter}",
            values
        );
}
