using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Finds the codes that the words of a comparison name, and builds the baselines to their size.</summary>
internal sealed class ComparedCodeReader(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
{
    /// <summary>The iterations, if given, are also the passes round a convolutional code.</summary>
    public static NamedOptions WithPasses(NamedOptions options) =>
        options.Has("passes") ? options : options.With("passes", options.Integer("iterations"));

    /// <summary>The request with its codes and its baseline.</summary>
    public CompareRequest Read(IReadOnlyList<string> arguments, CompareRequest request)
    {
        (List<(string Word, NamedCode Code)> all, int k, int length) = Find(arguments);
        string baselineName = options.Text("baseline") ?? DefaultBaseline(k);
        NamedCode? baseline =
            baselineName == "none" ? null
            : NamedCode.IsBaseline(baselineName) ? NamedCode.Baseline(baselineName, k, length)
            : Named(baselineName)[0];
        IEnumerable<NamedCode> codes = all.Where(entry =>
                !NamedCode.IsBaseline(entry.Word) || entry.Word != baselineName
            )
            .OrderBy(entry => NamedCode.IsBaseline(entry.Word))
            .Select(entry => entry.Code);
        return request with { Codes = [.. codes], Baseline = baseline, Size = (k, length) };
    }

    /// <summary>The codes in the order of their words, after one that the options spell out.</summary>
    public NamedCode[] InOrder(IReadOnlyList<string> arguments) =>
        [.. Find(arguments).Codes.Select(entry => entry.Code)];

    private (List<(string Word, NamedCode Code)> Codes, int K, int Length) Find(IReadOnlyList<string> arguments)
    {
        List<string> words = [.. arguments, .. ValueText.Items(options.Text("design") ?? "")];
        if (options.Text("table") is string table)
            words.Add(table);

        TurboCode? spelt = CodeSource.IsSpelt(options, except: ["k", "rate", "length"])
            ? CodeSource.Spelt(options, progress)
            : null;
        NamedCode[] given = spelt is null ? [] : [new NamedCode("given", spelt) { Title = NamedCode.TitleOf(spelt) }];
        NamedCode[][] named = [.. words.Select(word => NamedCode.IsBaseline(word) ? [] : Named(word))];

        NamedCode? first = given.Concat(named.SelectMany(codes => codes)).FirstOrDefault();
        int k = options.Integer("k")
            ?? first?.K
            ?? options.Required("k", ValueText.Integer, "--k 96 --rate 1/2, or name a design");
        Limits.CheckLength(k);
        // Fillers and tail bits lengthen a design beyond its rate, and its baselines get as many bits.
        CodeRate? rate = options.Object("rate", CodeOptions.ReadRate);
        int? ownLength = spelt is not null || rate is null || first?.Turbo?.HasRate(rate) == true ? first?.N : null;
        int length = options.Integer("length") ?? ownLength ?? LengthAtRate(k);

        List<(string, NamedCode)> all = [.. given.Select(code => ("", code))];
        foreach ((string word, NamedCode[] codes) in words.Zip(named))
        {
            all.AddRange(
                (NamedCode.IsBaseline(word) ? [NamedCode.Baseline(word, k, length)] : codes).Select(code =>
                    (word, code)
                )
            );
        }
        return (all, k, length);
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
        string? label = new RunStore(results.ForReading())
            .Finders(code.Id)
            .LastOrDefault(run => run.Label is not null)
            ?.Label;
        return [new NamedCode(code.Id, code) { Title = label ?? NamedCode.TitleOf(code) }];
    }

    private NamedCode[] Rows(string reference)
    {
        TableRow[] rows = TableReference.RowsOfSize(reference, options, progress);
        string file = OptionFiles.WithoutLine(reference);
        NamedCode OfRow(TableRow row)
        {
            TurboCode code = TableReference.Code(row, file);
            string? source = row.Fields.Text("source");
            return new NamedCode($"{file}:{row.Line}", code)
            {
                Title = source is null || source == code.Id ? NamedCode.TitleOf(code) : source,
            };
        }

        return [.. rows.Select(OfRow)];
    }
}
