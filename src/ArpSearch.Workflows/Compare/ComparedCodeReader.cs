using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Storage;
using ArpSearch.Workflows.Tables;

namespace ArpSearch.Workflows;

/// <summary>Finds the codes that the words of a comparison name, and builds the baselines to their size.</summary>
internal sealed class ComparedCodeReader(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
{
    public CompareRequest Read(IReadOnlyList<string> arguments)
    {
        List<string> words = [.. arguments, .. ValueText.Items(options.Text("design") ?? "")];
        if (options.Text("table") is string table)
            words.Add(table);

        bool isSpelt = CodeSource.IsSpelt(options, except: ["k", "rate", "length"]);
        List<NamedCode> codes = isSpelt ? [new NamedCode("given", CodeSource.Spelt(options, progress))] : [];
        codes.AddRange(words.Where(word => !NamedCode.IsBaseline(word)).SelectMany(Named));

        NamedCode? first = codes.FirstOrDefault();
        int k = options.Integer("k")
            ?? first?.K
            ?? options.Required("k", ValueText.Integer, "--k 96 --rate 1/2, or name a design");
        Limits.CheckLength(k);
        int? ownLength = isSpelt || !options.Has("rate") ? first?.N : null;
        int length = options.Integer("length") ?? ownLength ?? LengthAtRate(k);

        string baselineName = options.Text("baseline") ?? DefaultBaseline(k);
        NamedCode? baseline =
            baselineName == "none" ? null
            : NamedCode.IsBaseline(baselineName) ? NamedCode.Baseline(baselineName, k, length)
            : Named(baselineName)[0];
        IEnumerable<string> others = words.Where(word => NamedCode.IsBaseline(word) && word != baselineName);
        codes.AddRange(others.Select(word => NamedCode.Baseline(word, k, length)));
        return new CompareRequest(codes) { Baseline = baseline, Size = (k, length) };
    }

    private int LengthAtRate(int k)
    {
        CodeRate rate = options.Required("rate", CodeOptions.ReadRate, "--rate 1/2");
        return (int)Math.Min(int.MaxValue, Math.Round(k / rate.Value));
    }

    private string DefaultBaseline(int k)
    {
        if (k <= LteInterleavers.Sizes[^1])
            return "lte";
        progress.Note($"LTE has no block of {k} bits, so there is no baseline. Name one with --baseline.");
        return "none";
    }

    /// <summary>A stored design, or rows of a table.</summary>
    private NamedCode[] Named(string word)
    {
        if (File.Exists(word) || word.Contains(':', StringComparison.Ordinal))
            return Rows(word);
        if (!word.All(char.IsAsciiHexDigit))
        {
            throw new InvalidInputException(
                $"'{word}' is no design id, file or baseline. The baselines are {NamedCode.BaselineNames}."
            );
        }

        TurboCode code = results.Find(word).Code;
        return [new NamedCode(code.Id, code)];
    }

    /// <summary>The rows that have the K and rate asked for, or do not say theirs.</summary>
    private NamedCode[] Rows(string reference)
    {
        int? k = options.Integer("k");
        CodeRate? rate = options.Object("rate", CodeOptions.ReadRate);
        bool Fits(TableRow row)
        {
            int? rowK = TableRow.OrNothing(() => row.Fields.Integer("k"));
            CodeRate? rowRate = TableRow.OrNothing(() => row.Fields.Object("rate", CodeOptions.ReadRate));
            return (k is null || rowK is null || rowK == k) && (rate is null || rowRate is null || rowRate == rate);
        }

        TableRow[] rows = [.. TableReference.Rows(reference, progress).Where(Fits)];
        if (rows.Length == 0)
        {
            throw new InvalidInputException(
                $"'{reference}' has no row with K = {k} and rate {rate}. "
                    + "Change --k and --rate, or name a line as FILE:LINE."
            );
        }

        string file = OptionFiles.WithoutLine(reference);
        return [.. rows.Select(row => new NamedCode($"{file}:{row.Line}", TableReference.Code(row, file)))];
    }
}
