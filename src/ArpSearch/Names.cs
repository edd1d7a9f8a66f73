using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch;

/// <summary>
/// The names by which commands, files and databases know enum values: DoubleImpulse is "double-impulse".
/// </summary>
internal static class Names
{
    public static string Of(Enum value) =>
        value.GetType().GetField(value.ToString())?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name
        ?? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string All<T>()
        where T : struct, Enum => All(typeof(T));

    public static string All(Type type) => string.Join(", ", Enum.GetValues(type).Cast<Enum>().Select(Of));

    public static T Parse<T>(string text, string what)
        where T : struct, Enum => (T)Parse(typeof(T), text, what);

    /// <summary>Reads a name in any letter case, with or without its hyphens.</summary>
    public static Enum Parse(Type type, string text, string what) =>
        Enum.GetValues(type)
            .Cast<Enum>()
            .FirstOrDefault(value => Plain(text) == Plain(Of(value)) || Plain(text) == Plain(value.ToString()))
        ?? throw new InvalidInputException($"'{text}' is not a known {what}: choose one of {All(type)}.");

    private static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
