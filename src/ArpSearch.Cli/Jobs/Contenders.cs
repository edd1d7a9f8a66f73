using ArpSearch.Cli.Commands;
using ArpSearch.Codes;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Tables;
using ArpSearch.Interleavers;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>A code under the name by which it was asked for.</summary>
internal sealed record Contender(string Name, IBlockCode Code);

/// <summary>Finds the codes that the words of a comparison name, and builds the baselines to their size.</summary>
internal static class Contenders
{
    public const string Baselines =
        "lte, lte-extended, lte-pruning, lte-filling-1, lte-filling-2, convolutional, convolutional:MASKS";

    // Tail and filler bits may make the lengths differ a little; Eb/N0 counts them.
    private const int LengthSlack = 48;

    /// <summary>The baseline, if there is one, comes first.</summary>
    public static (Contender[] All, bool HasBaseline) Read(Invocation call)
    {
        Fields fields = call.Fields;
        string[] words =
        [
            .. call.Arguments,
            .. Spelling.Items(fields.Text("design") ?? ""),
            .. fields.Text("table") is string table ? [table] : (string[])[],
        ];
        bool spelt = CodeOptions.All.Any(field =>
            field.Name is not ("k" or "rate" or "length") && fields.Has(field.Name)
        );
        List<Contender> codes =
        [
            .. spelt ? [new Contender("given", CodeSource.Spelt(call))] : (Contender[])[],
            .. words.Where(word => !IsBaseline(word)).SelectMany(word => Named(word, call)),
        ];
        int k = fields.Integer("k")
            ?? codes.FirstOrDefault()?.Code.K
            ?? fields.Required("k", Spelling.Integer, "--k 96 --rate 1/2, or name a design");
        Limits.CheckLength(k);
        int length = fields.Integer("length")
            ?? (
                codes.Count > 0 && (spelt || !fields.Has("rate"))
                    ? codes[0].Code.N
                    : (int)
                        Math.Min(
                            int.MaxValue,
                            Math.Round(k / fields.Required("rate", CodeOptions.ReadRate, "--rate 1/2").Value)
                        )
            );
        string baseline = fields.Text("baseline") ?? (k <= LteInterleavers.Sizes[^1] ? "lte" : "none");
        if (baseline == "none" && !fields.Has("baseline"))
            call.Say($"note: LTE has no block of {k} bits, so there is no baseline. Name one with --baseline.");
        Contender[] first =
            baseline == "none" ? [] : [IsBaseline(baseline) ? Baseline(baseline, k, length) : Named(baseline, call)[0]];
        Contender[] all =
        [
            .. first,
            .. codes,
            .. words.Where(word => IsBaseline(word) && word != baseline).Select(word => Baseline(word, k, length)),
        ];
        if (
            Array.Find(all, other =>
                other.Code.K != k || Math.Abs(other.Code.N - length) > LengthSlack + (length / 50)
            ) is
            { } misfit
        )
        {
            throw new InvalidInputException(
                $"{misfit.Name} has K = {misfit.Code.K} and rate {misfit.Code.Rate}, but the comparison is at K = {k} and rate {new CodeRate(k, length)}. "
                    + "Compare codes of one size and rate."
            );
        }

        foreach (TurboCode code in all.Select(contender => contender.Code).OfType<TurboCode>())
            CodeSource.WarnIfUndecodable(code, call);
        return all.Length > 0
            ? (all, first.Length > 0)
            : throw new InvalidInputException(
                "There is nothing to compare: name stored designs, rows of a table, or baselines."
            );
    }

    private static bool IsBaseline(string word) =>
        Baselines
            .Split(", ")
            .Any(name => name.Split(':')[0].Equals(word.Split(':')[0], StringComparison.OrdinalIgnoreCase));

    private static Contender Baseline(string word, int k, int length) =>
        new(
            word,
            word.ToLowerInvariant().Split(':') switch
            {
                ["lte"] => LteCode.For(k, length),
                ["lte-extended"] => LteCode.For(k, length, LteCode.Extended),
                ["convolutional"] => ConvolutionalCode.Matched(k, length),
                ["convolutional", string masks] => ConvolutionalCode.Punctured(
                    k,
                    [.. Spelling.Items(masks).Select(Mask.Parse)]
                ),
                [string sized] => CodeOptions.Read(
                    new Fields(
                        new Dictionary<string, string>
                        {
                            ["k"] = $"{k}",
                            ["lte"] = "true",
                            ["sizing"] = sized["lte-".Length..],
                        }
                    )
                ),
                _ => throw new InvalidInputException($"'{word}' is not a baseline: choose one of {Baselines}."),
            }
        );

    /// <summary>A stored design, or the rows of a table that have the K and rate asked for.</summary>
    private static Contender[] Named(string word, Invocation call)
    {
        if (word.All(char.IsAsciiHexDigit) && !File.Exists(word))
        {
            using Database database = call.OpenToRead();
            TurboCode code = new DesignStore(database).Find(word).Code;
            return [new Contender(code.Id, code)];
        }

        if (!File.Exists(word) && !word.Contains(':', StringComparison.Ordinal))
        {
            throw new InvalidInputException(
                $"'{word}' is no design id, file or baseline. The baselines are {Baselines}."
            );
        }

        int? k = call.Fields.Integer("k");
        CodeRate? rate = call.Fields.Object("rate", CodeOptions.ReadRate);
        string file = File.Exists(word) ? word : word[..word.LastIndexOf(':')];
        Contender[] rows =
        [
            .. CodeSource
                .Rows(word, call)
                .Where(row =>
                    (k is null || (TableRow.OrNothing(() => row.Fields.Integer("k")) ?? k) == k)
                    && (
                        rate is null
                        || (TableRow.OrNothing(() => row.Fields.Object("rate", CodeOptions.ReadRate)) ?? rate) == rate
                    )
                )
                .Select(row => new Contender($"{file}:{row.Line}", CodeSource.Code(row, file))),
        ];
        return rows.Length > 0
            ? rows
            : throw new InvalidInputException(
                $"'{word}' has no row with K = {k} and rate {rate}. Change --k and --rate, or name a line as FILE:LINE."
            );
    }
}
