using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch;

/// <summary>
/// The names by which commands, files and databases know enum values: DoubleImpulse is "double-impulse".
/// </summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum =>
        typeof(T).GetField(value.ToString())?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name
        ?? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string All<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(Of));

    /// <summary>Reads a name in any letter case, with or without its hyphens.</summary>
    public static T Parse<T>(string text, string what)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (Plain(text) == Plain(Of(value)) || Plain(text) == Plain(value.ToString()))
                return value;
        }

        throw new InvalidInputException($"'{text}' is not a known {what}: choose one of {All<T>()}.");
    }

    private static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
