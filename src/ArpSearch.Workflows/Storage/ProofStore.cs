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
                "INSERT OR REPLACE INTO proofs VALUES (@design, @engine, @weights, @words)",
                new
                {
                    design,
                    engine,
                    weights = CanonicalJson.Write(all.Weights),
                    words = CanonicalJson.Write(all.Words),
                }
            );
        });

    public List<(string Design, int Engine, ProofPieces Pieces)> All() => Read("", null);

    private ProofPieces Get(string design, int engine) =>
        Read("WHERE design = @design AND engine = @engine", new { design, engine })
            .Select(row => row.Pieces)
            .SingleOrDefault(ProofPieces.None);

    private List<(string Design, int Engine, ProofPieces Pieces)> Read(string filter, object? values) =>
        database
            .Query<(string Design, int Engine, string Weights, string Words)>($"SELECT * FROM proofs {filter}", values)
            .ConvertAll(row =>
                (
                    row.Design,
                    row.Engine,
                    new ProofPieces(CanonicalJson.Read<int[]>(row.Weights), CanonicalJson.Read<int[][]>(row.Words))
                )
            );
}
