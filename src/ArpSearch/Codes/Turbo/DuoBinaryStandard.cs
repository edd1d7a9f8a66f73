using System.Globalization;
using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>A duo-binary standard: its constituent code, its table of interleavers, and its rates.</summary>
internal sealed class DuoBinaryStandard
{
    private readonly Lazy<SortedList<int, int[]>> table;
    private readonly PuncturingPattern[] patterns;

    /// <param name="standard">Its name, which is also that of its table.</param>
    /// <param name="title">The name in a message.</param>
    /// <param name="form">The form of its interleaver's parameters.</param>
    /// <param name="parities">The masks of Y and W at each rate.</param>
    private DuoBinaryStandard(Standard standard, string title, StandardForm form, string parities)
    {
        (Standard, Title, Form) = (standard, title, form);
        patterns = [.. parities.Split(' ').Select(masks => PuncturingPattern.Parse("1", masks))];
        table = new(() => Read(Names.Of(standard)));
    }

    public static IReadOnlyList<DuoBinaryStandard> All { get; } =
    [
        new(Standard.DvbRcs, "DVB-RCS", StandardForm.DvbRcs, "1,1 1,10 1,0 10,0 100,0 1000,0 100000,0"),
        new(
            Standard.DvbRcs2,
            "DVB-RCS2",
            StandardForm.DvbRcs2,
            "1,1 1,0 10,0 101000,0 1000,0 10001000100010000000,0 100010000000,0 1000100000001000000010000000,0"
        ),
        // It sends the first bits of A, B, Y and W, each shuffled on its own. That is a mask only at 1/3 and 1/2,
        // where every stream is sent whole or not at all.
        new(Standard.Wimax, "WiMAX", StandardForm.DvbRcs, "1,1 1,0"),
    ];

    public Standard Standard { get; }

    public string Title { get; }

    public StandardForm Form { get; }

    public ConstituentCode Constituent => ConstituentCode.DuoBinary(Form.States);

    /// <summary>The parameters by the number of couples.</summary>
    public IReadOnlyDictionary<int, int[]> Table => table.Value;

    public IEnumerable<CodeRate> Rates => patterns.Select(masks => masks.RateFor(2));

    /// <summary>Null for a binary standard.</summary>
    public static DuoBinaryStandard? Of(Standard? standard) => All.FirstOrDefault(known => known.Standard == standard);

    /// <summary>The one whose masks a code takes if it names none.</summary>
    public static DuoBinaryStandard Usual(ConstituentCode code) => All.First(known => known.Form.States == code.States);

    /// <summary>
    /// The one whose masks go with parameters that name no standard. DVB-RCS and WiMAX write theirs alike, but send
    /// other bits at most rates; so a size of WiMAX is WiMAX's, unless the parameters are those of DVB-RCS.
    /// </summary>
    public static DuoBinaryStandard Meant(ConstituentCode code, int couples, IReadOnlyList<int> parameters)
    {
        DuoBinaryStandard usual = Usual(code);
        DuoBinaryStandard wimax = Of(Standard.Wimax)!;
        bool isUsualRow = usual.Table.GetValueOrDefault(couples)?.SequenceEqual(parameters) == true;
        return !isUsualRow && usual.Form == wimax.Form && wimax.Table.ContainsKey(couples) ? wimax : usual;
    }

    public TurboCode Code(int k, CodeRate rate) => new(Interleaver(k), Masks(rate), Constituent);

    public ArpInterleaver Interleaver(int k)
    {
        if (k % 2 == 0 && Table.TryGetValue(k / 2, out int[]? parameters))
            return Form.Interleaver(k / 2, parameters);
        string nearest = Arithmetic.Nearest(k, 1, Limits.MaxLength, n => n % 2 == 0 && Table.ContainsKey(n / 2));
        string inCouples = Table.ContainsKey(k) ? $" K counts bits: {k} couples are K = {2 * k}." : "";
        throw new InvalidInputException(
            $"{Title} has no block of K = {k} bits. The nearest: K = {nearest}.{inCouples}"
        );
    }

    public PuncturingPattern Masks(CodeRate rate)
    {
        if (Array.Find(patterns, masks => masks.RateFor(2) == rate) is { } found)
            return found;
        throw new InvalidInputException(
            Standard == Standard.Wimax
                ? $"Rate {rate} of WiMAX is not covered: its bit selection is implemented only at "
                    + $"{string.Join(" and ", Rates)}. If the masks of DVB-RCS are meant, give the standard dvb-rcs."
                : $"{Title} has no rate {rate}; the nearest is {Nearest(rate.Value)}, of {string.Join(", ", Rates)}."
        );
    }

    /// <summary>A last period that is cut short moves the length by a few bits.</summary>
    public CodeRate RateOfLength(int k, int length)
    {
        CodeRate nearest = Nearest((double)k / length);
        return Math.Abs(length - (k / nearest.Value)) <= 4 ? nearest : new CodeRate(k, length);
    }

    private CodeRate Nearest(double value) => Rates.MinBy(rate => Math.Abs(rate.Value - value))!;

    private static SortedList<int, int[]> Read(string name)
    {
        using var reader = new StreamReader(typeof(DuoBinaryStandard).Assembly.GetManifestResourceStream(name)!);
        IEnumerable<int[]> rows = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Skip(1)
            .Select(line =>
                line.Split(',')[1..].Select(cell => int.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
            );
        return new(rows.ToDictionary(row => row[0], row => row[1..]));
    }
}
