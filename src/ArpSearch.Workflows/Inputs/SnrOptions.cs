using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Inputs;

/// <summary>Reads --ebn0 and --esn0.</summary>
internal static class SnrOptions
{
    /// <summary>Empty if the option is not given. A range that was likely meant in another order gets a note.</summary>
    public static double[] Points(NamedOptions options, string name, IProgress<Notice>? progress)
    {
        double[] points = options.Object(name, ValueText.Sweep) ?? [];
        foreach (string doubt in ValueText.SweepDoubts(options.Text(name) ?? ""))
            progress.Note($"{options.Place(name)} {doubt}");
        return points;
    }
}
