using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch;

/// <summary>
/// The one JSON form of a code, a link, an objective and a budget. It is their identity in the database and in job ids,
/// and it is what the output shows. A member that is null is left out, so a new parameter that is null by default
/// changes no stored key.
/// </summary>
internal static class CanonicalJson
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException($"'{json}' holds no value.");
}
