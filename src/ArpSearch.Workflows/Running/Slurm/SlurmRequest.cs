using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Reading;
using static System.FormattableString;

namespace ArpSearch.Workflows.Running;

/// <summary>What a plan's tasks ask of Slurm.</summary>
/// <param name="Tasks">The number of shards.</param>
/// <param name="Cores">Cores for each.</param>
/// <param name="Minutes">The time limit for each.</param>
/// <param name="Megabytes">Memory for each; null leaves it to the cluster.</param>
internal sealed partial record SlurmRequest(int Tasks, int Cores, long Minutes, long? Megabytes)
{
    public const string NoMemory = "none";

    public string? Partition { get; init; }

    public string? Account { get; init; }

    public TimeSpan Limit => TimeSpan.FromMinutes(Minutes);

    /// <summary>A time that cannot be taken for one of Slurm's.</summary>
    public static TimeSpan ParseLimit(string text) =>
        text.Length > 0 && text.All(char.IsAsciiDigit)
            ? throw new InvalidInputException(
                $"{text} has no unit, and Slurm counts minutes where this tool counts seconds. "
                    + $"Write {text}m or {text}s."
            )
            : ValueText.Duration(text);

    /// <summary>As sbatch takes them, for the array and the merge alike.</summary>
    public IEnumerable<string> Options()
    {
        yield return "--nodes=1";
        yield return "--ntasks=1";
        yield return Invariant($"--cpus-per-task={Cores}");
        yield return Invariant($"--time={Minutes}");
        if (Megabytes is not null)
            yield return Invariant($"--mem={Megabytes}M");
        if (Partition is not null)
            yield return $"--partition={Partition}";
        if (Account is not null)
            yield return $"--account={Account}";
    }

    /// <summary>One sentence for the user.</summary>
    public string Describe(PlanCost cost)
    {
        string cores = Cores == 1 ? "1 core" : $"{Cores} cores";
        string memory = Megabytes is null ? "the cluster's default memory" : $"{Megabytes} MB";
        return Invariant($"Each task asks for {cores}, {memory} and {Minutes / 60}h{Minutes % 60:00}m; ")
            + $"it should take about {ValueText.Readable(cost.Time)}.";
    }

    /// <summary>Where the user's options fall short of what the plan needs, or its needs are unknown.</summary>
    public IEnumerable<string> Warnings(PlanCost cost)
    {
        if (Limit < cost.Time)
        {
            yield return $"the plan takes about {ValueText.Readable(cost.Time)}, more than the time limit. "
                + "Submit it again afterwards to go on.";
        }

        if (Megabytes < cost.Megabytes)
            yield return $"a task may need up to {cost.Megabytes} MB, more than --mem allows.";
        if (cost.Caveat is string caveat)
            yield return caveat;
    }

    /// <summary>Zero is refused, since to Slurm it means all of a node's memory.</summary>
    public static long ParseMegabytes(string text)
    {
        Match size = Size().Match(text.Trim().ToUpperInvariant());
        double number = size.Success ? double.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
        if (number == 0)
        {
            throw new InvalidInputException(
                $"'{ValueText.Shortened(text)}' is not an amount of memory: write one such as 800M or 2G, "
                    + $"or {NoMemory} to leave it to the cluster."
            );
        }

        return (long)Math.Ceiling(size.Groups[2].Value == "G" ? 1024 * number : number);
    }

    /// <summary>A directive has no quoting that survives a line break, so anything unusual is refused.</summary>
    public static string ParseName(string name) =>
        name.Length > 0 && name.All(c => char.IsLetterOrDigit(c) || "-_.,+@".Contains(c, StringComparison.Ordinal))
            ? name
            : throw new InvalidInputException(
                $"'{name.ReplaceLineEndings(" ")}' is not a Slurm name. Use letters, digits and - _ . , + @ only."
            );

    [GeneratedRegex(@"^([0-9]{1,7}(?:\.[0-9]+)?) ?([MG])B?$")]
    private static partial Regex Size();
}
