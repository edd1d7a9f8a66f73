using System.Runtime.InteropServices;
using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Storage;

/// <summary>
/// The traps that any run has named, once each for a link. Of two prices, the one from more decodes stands.
/// </summary>
internal sealed class TrapStore(Database database)
{
    public const string Upsert = """
        ON CONFLICT (design, conditions, core) DO UPDATE
        SET (bits, codeword, share, ebn0, esn0, bler, low, high, decodes, witness) = (
            excluded.bits, excluded.codeword, excluded.share, excluded.ebn0, excluded.esn0, excluded.bler, excluded.low,
            excluded.high, excluded.decodes, excluded.witness)
        WHERE excluded.decodes > traps.decodes
        """;

    public void Save(TurboCode code, Trap trap) =>
        database.Execute(
            "INSERT INTO traps VALUES (@Design, @Conditions, @Core, @Bits, @Codeword, @Share, @EbN0, @EsN0, @Bler, @Low, "
                + $"@High, @Decodes, @Witness) {Upsert}",
            new Row(
                code.Id,
                trap.Point.Link.ToJson(),
                trap.Key,
                CanonicalJson.Write(trap.Bits),
                trap.IsCodeword ? 1 : 0,
                trap.Share,
                Math.Round(trap.Point.EbN0Db, 6),
                trap.Point.EsN0Db,
                trap.Point.Bler,
                trap.Point.BlerInterval.Low,
                trap.Point.BlerInterval.High,
                trap.Point.Decodes,
                MemoryMarshal.AsBytes<float>([.. trap.Witness]).ToArray()
            )
        );

    /// <summary>By link, and then by falling share.</summary>
    public List<Trap> Of(string design) =>
        database
            .Query<Row>(
                "SELECT * FROM traps WHERE design = @design ORDER BY conditions, share DESC, core",
                new { design }
            )
            .ConvertAll(row => new Trap
            {
                Key = row.Core,
                Bits = CanonicalJson.Read<int[]>(row.Bits),
                IsCodeword = row.Codeword != 0,
                Share = row.Share,
                Point = new BlerEstimate(row.EbN0, row.EsN0, row.Bler, (row.Low, row.High))
                {
                    Link = Conditions.Parse(row.Conditions).Link,
                    Decodes = row.Decodes,
                },
                Witness = MemoryMarshal.Cast<byte, float>(row.Witness).ToArray(),
            });

    private sealed record Row(
        string Design,
        string Conditions,
        long Core,
        string Bits,
        long Codeword,
        double Share,
        double EbN0,
        double EsN0,
        double Bler,
        double Low,
        double High,
        long Decodes,
        byte[] Witness
    );
}
