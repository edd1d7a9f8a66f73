using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArpSearch;

/// <summary>A value whose JSON form is its text.</summary>
internal interface ITextual<out TSelf>
{
    /// <summary>Reads what <see cref="object.ToString"/> writes.</summary>
    static abstract TSelf FromText(string text);
}

internal sealed class TextJsonConverter<T> : JsonConverter<T>
    where T : ITextual<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        T.FromText(reader.GetString() ?? "");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
