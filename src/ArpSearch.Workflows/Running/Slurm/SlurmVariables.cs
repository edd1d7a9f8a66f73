namespace ArpSearch.Workflows.Running;

/// <summary>The SBATCH_* variables of the user's shell, which sbatch ranks above a script's directives.</summary>
internal static class SlurmVariables
{
    private const string Prefix = "SBATCH_";

    /// <summary>They would turn the merge into an array, divert the logs, or keep sbatch from returning.</summary>
    private static readonly string[] NeverWanted =
    [
        "ARRAY_INX",
        "CPUS_PER_TASK",
        "ERROR",
        "JOB_NAME",
        "NO_REQUEUE",
        "OPEN_MODE",
        "OUTPUT",
        "TIMELIMIT",
        "WAIT",
    ];

    private static readonly string[] Memory = ["MEM_PER_CPU", "MEM_PER_GPU", "MEM_PER_NODE"];

    /// <summary>Whether the variable sets something that the request sets too, and so must not reach sbatch.</summary>
    public static bool IsOverruled(string variable, SlurmRequest request) =>
        variable.StartsWith(Prefix, StringComparison.Ordinal)
        && variable[Prefix.Length..] switch
        {
            "PARTITION" => request.Partition is not null,
            "ACCOUNT" => request.Account is not null,
            string name when Memory.Contains(name) => request.Megabytes is not null,
            string name => NeverWanted.Contains(name),
        };

    /// <summary>Says of every such variable whether it counts.</summary>
    public static IEnumerable<string> Notes(IReadOnlyDictionary<string, string> variables, SlurmRequest request) =>
        from variable in variables
        where variable.Key.StartsWith(Prefix, StringComparison.Ordinal)
        orderby variable.Key
        let effect = IsOverruled(variable.Key, request) ? "is ignored, since submit sets that" : "applies to the jobs"
        select $"{variable.Key}={variable.Value.ReplaceLineEndings(" ")} in the environment {effect}.";
}
