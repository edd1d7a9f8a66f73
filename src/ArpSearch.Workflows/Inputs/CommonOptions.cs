using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Inputs;

/// <summary>The named options that several requests share.</summary>
internal static class CommonOptions
{
    public const string ColumnsHelp = "A table's columns, as in i,K,f1,f2; - leaves one out";

    /// <summary>Names the <see cref="ResultStore"/>.</summary>
    public static OptionInfo Db { get; } =
        new("db", "FILE", $"The results database (default: {ResultStore.DefaultPath})");

    /// <summary>Asks that a workflow be run without a store.</summary>
    public static OptionInfo NoStore { get; } = new("no-store", null, "Do not write the result to the database");

    internal static OptionInfo Columns { get; } = new("columns", "NAMES", ColumnsHelp);
}
