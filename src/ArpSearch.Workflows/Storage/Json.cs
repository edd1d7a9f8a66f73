using System.Text.Json;
using ArpSearch.Codes;

namespace ArpSearch.Workflows.Storage;

/// <summary>The JSON in the database's text columns.</summary>
internal static class Json
{
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, CodeDescription.Json);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, CodeDescription.Json)!;
}
