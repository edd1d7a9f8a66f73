using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace ArpSearch.Workflows.Presenting;

/// <summary>The JSON that scripts read. Members are only ever added, and what was not computed is left out.</summary>
internal static class OutputJson
{
    private static readonly JsonSerializerOptions Options = new(CanonicalJson.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { InheritedMembersFirst } },
    };

    public static string Write(object document) => JsonSerializer.Serialize(document, Options);

    /// <summary>Null for an empty list, which leaves it out.</summary>
    public static T[]? UnlessEmpty<T>(IEnumerable<T> items) => items.ToArray() is [_, ..] some ? some : null;

    private static void InheritedMembersFirst(JsonTypeInfo type)
    {
        static int Depth(Type? owner) =>
            owner?.BaseType is Type parent && parent != typeof(object) ? 1 + Depth(parent) : 0;
        foreach (JsonPropertyInfo member in type.Properties.Where(member => member.Order == 0))
            member.Order = Depth(member.DeclaringType);
    }
}
