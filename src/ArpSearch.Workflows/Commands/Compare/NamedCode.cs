using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>A code under the name by which a comparison shows it.</summary>
public sealed class NamedCode
{
    internal const string BaselineNames =
        "lte, lte-extended, lte-pruning, lte-filling-1, lte-filling-2, lte-filling-after, lte-filling-spread, umts, "
        + "ccsds, dvb-rcs, dvb-rcs2, wimax, "
        + "convolutional, convolutional:MASKS, convolutional-1/2, convolutional-1/3, convolutional-terminated, "
        + "convolutional-terminated:MASKS, convolutional-terminated-1/2, convolutional-terminated-1/3";

    /// <summary>A turbo code of your own.</summary>
    public NamedCode(string name, TurboCode code)
        : this(name, (IBlockCode)code) { }

    private NamedCode(string name, IBlockCode code)
    {
        ArgumentNullException.ThrowIfNull(code);
        (Name, Code) = (name, code);
    }

    /// <summary>The names that <see cref="Baseline"/> takes.</summary>
    public static IReadOnlyList<string> Baselines { get; } = BaselineNames.Split(", ");

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Information bits in a block.</summary>
    public int K => Code.K;

    /// <summary>Bits sent.</summary>
    public int N => Code.N;

    /// <summary>The code, unless it is a convolutional one.</summary>
    public TurboCode? Turbo => Code as TurboCode;

    internal IBlockCode Code { get; }

    /// <summary>What a figure calls it, where <see cref="Name"/> is only an id or a place.</summary>
    internal string? Title { get; init; }

    /// <summary>
    /// One of the <see cref="Baselines"/>, built to send <paramref name="k"/> bits in <paramref name="length"/>.
    /// </summary>
    public static NamedCode Baseline(string name, int k, int length)
    {
        IBlockCode code = name.ToLowerInvariant().Split(':') switch
        {
            ["lte"] => LteCode.For(k, length),
            ["lte-extended"] => LteCode.For(k, length, LteCode.Extended),
            [("umts" or "ccsds" or "dvb-rcs" or "dvb-rcs2" or "wimax") and var standard] => StandardCodes.OfLength(
                Names.Parse<Standard>(standard, "standard"),
                k,
                length
            ),
            [['c', ..] kind] when IsBaseline(kind) => ConvolutionalCode.Matched(
                k,
                length,
                IsTerminated(kind),
                kind[^2] == '/' ? kind[^1] - '0' : null
            ),
            [("convolutional" or "convolutional-terminated") and var kind, string masks] => ConvolutionalCode.Punctured(
                k,
                [.. ValueText.Items(masks).Select(Mask.Parse)],
                IsTerminated(kind)
            ),
            [string sized] when IsBaseline(sized) => UnmatchedLte(k, sized["lte-".Length..]),
            _ => throw new InvalidInputException($"'{name}' is not a baseline: choose one of {BaselineNames}."),
        };
        string[] words = code is TurboCode { Swap: not null } ? [name] : name.Split('-', 2);
        string family = code is TurboCode ? words[0].ToUpperInvariant() : words[0];
        return new NamedCode(name, code) { Title = string.Join(", ", [family, .. words[1..]]) };
    }

    /// <summary>
    /// Names for a legend. They say K and rate where those differ, and are told apart by their ids if need be.
    /// </summary>
    internal static string[] Titles(IReadOnlyList<NamedCode> codes)
    {
        bool sizesDiffer = codes.Any(code => code.K != codes[0].K);
        bool ratesDiffer = codes.Any(code => Math.Abs((code.Code.Rate.Value / codes[0].Code.Rate.Value) - 1) > 0.02);
        string Title(NamedCode code) =>
            (code.Title ?? code.Name)
            + (sizesDiffer ? $", K = {code.K}" : "")
            + (ratesDiffer ? $", rate {code.Code.Rate}" : "");
        string Distinct(NamedCode code) =>
            codes.Count(other => Title(other) == Title(code)) > 1 && code.Turbo is not null
                ? $"{Title(code)} ({code.Turbo.Id[..4]})"
                : Title(code);

        return [.. codes.Select(Distinct)];
    }

    /// <summary>A title from the interleaver's parameters.</summary>
    internal static string TitleOf(TurboCode code) =>
        code.Interleaver switch
        {
            ArpInterleaver arp => $"ARP, Q = {arp.Q}, P = {arp.P}",
            QppInterleaver qpp => $"QPP ({qpp.F1}, {qpp.F2})",
            UmtsInterleaver => "UMTS",
            CcsdsInterleaver => "CCSDS",
            _ => "own permutation",
        };

    internal static bool IsBaseline(string word) =>
        Baselines.Any(name => name.Split(':')[0].Equals(word.Split(':')[0], StringComparison.OrdinalIgnoreCase));

    private static bool IsTerminated(string name) => name.Contains("terminated", StringComparison.Ordinal);

    private static TurboCode UnmatchedLte(int k, string sizing) =>
        CodeOptions.Read(NamedOptions.None.With("k", k).With("lte", "true").With("sizing", sizing));
}
