using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Processes;

/// <summary>Command lines for a POSIX shell, in which every word stays text.</summary>
internal static class Shell
{
    public static string Quote(string word) =>
        word.Length > 0
        && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,:=+".Contains(c, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The arpsearch command with the given options, in the order in which its help lists them.</summary>
    public static string Command(string name, NamedOptions options, IEnumerable<OptionInfo> known)
    {
        List<string> words = ["arpsearch", name];
        foreach (OptionInfo option in known)
        {
            if (option.Value is null && options.Switch(option.Name))
                words.Add($"--{option.Name}");
            else if (option.Value is not null && options.Text(option.Name) is string value)
                words.AddRange($"--{option.Name}", value);
        }

        return Join(words);
    }
}
