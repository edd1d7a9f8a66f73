namespace ArpSearch.TestData;

/// <summary>
/// Twelve codes of K = 40 and rate 1/3: the one of the highest distance, the published one, and ten drawn without care.
/// </summary>
internal static class RaceField
{
    public const int Best = 5;
    public const double EbN0Db = 3.5;
    public const long Budget = 12_000_000;

    public static TurboCode[] Codes { get; } =
    [
        .. Enumerable
            .Range(0, 12)
            .Select(i =>
                i switch
                {
                    Best => new TurboCode(new ArpInterleaver(40, 3, [0, 18, 37, 17])),
                    0 => Reference.Published(40, "1/3"),
                    _ => Enumerable
                        .Range(0, 100)
                        .Select(draw => new TurboCode(
                            RandomCodes.Interleaver(new RandomStream((ulong)((100 * i) + draw)), 40)
                        ))
                        .First(code => code.Interleaver.Span() <= 3),
                }
            ),
    ];
}
