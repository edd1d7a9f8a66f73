using ArpSearch.Formats.Options;

namespace ArpSearch.Formats;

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
    public static string Command(string name, Fields fields, IEnumerable<Field> known) =>
        Join([
            "arpsearch",
            name,
            .. known
                .Where(field => field.Value is null ? fields.Switch(field.Name) : fields.Has(field.Name))
                .SelectMany(field =>
                    field.Value is null ? [$"--{field.Name}"] : (string[])[$"--{field.Name}", fields.Values[field.Name]]
                ),
        ]);
}
