using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Inputs;

/// <summary>The three ways of naming one code: spelt out, stored, or a row of a table.</summary>
internal static class CodeSource
{
    public static IReadOnlyList<OptionInfo> References { get; } =
    [
        new("design", "ID", "A stored design, by its id or the start of it"),
        new("table", "FILE[:LINE]", "The design on one line of a table"),
        CommonOptions.Columns,
    ];

    public static IReadOnlyList<OptionInfo> Options { get; } = [.. CodeOptions.All, .. References];

    public static TurboCode Read(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
    {
        foreach (OptionInfo option in CodeOptions.All.Where(option => option.Name != "length"))
            options.AtMostOne("design", "table", option.Name);
        options.AtMostOne("table", "length");
        return Referenced(options, results, progress) ?? Spelt(options, progress);
    }

    /// <summary>
    /// Whether any option that spells out a code is given, apart from those that have another use too.
    /// </summary>
    public static bool IsSpelt(NamedOptions options, params string[] except) =>
        CodeOptions.All.Any(option => !except.Contains(option.Name) && options.Has(option.Name));

    /// <summary>The code that the options spell out.</summary>
    public static TurboCode Spelt(NamedOptions options, IProgress<Notice>? progress) =>
        CodeOptions.Read(options, note => progress.Note(note));

    /// <summary>The code that --design or --table names, if either is given.</summary>
    public static TurboCode? Referenced(NamedOptions options, ResultStore results, IProgress<Notice>? progress)
    {
        options.AtMostOne("design", "table");
        options.Need("columns", "table");
        if (options.Text("table") is string reference)
            return TableReference.OnlyCode(reference, options, progress);
        if (options.Text("design") is not string id)
            return null;

        Design design = results.Find(id);
        if (options.Integer("length") is not int length)
            return design.Code;
        if (design.Family is null)
        {
            throw new InvalidInputException(
                $"Design {id} belongs to no family, so --length does not apply. Leave it out."
            );
        }

        List<Design> family = new DesignStore(results.ForReading()).FamilyOf(design.Code.Id);
        PuncturingPattern[] masks = [.. family.Select(member => (PuncturingPattern)member.Code.Selection)];
        var nested = new IncrementalPuncturing(masks, length);
        TurboCode code = design.Code;
        return new TurboCode(code.Interleaver, nested, family[^1].Code.Constituent, code.Termination, code.Filling);
    }
}
