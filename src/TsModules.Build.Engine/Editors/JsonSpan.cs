using System.Text.Json;

namespace TsModules.Build.Engine.Editors;

/// <summary>Where a JSON value stands in its text, so that it can be changed without moving a comment.</summary>
/// <param name="Name">Its key, if it is a member of an object.</param>
/// <param name="NameStart">Where that key starts, or else the value.</param>
internal sealed record JsonSpan(JsonTokenType Kind, string? Name, int NameStart, int Start, int End, List<JsonSpan> Children)
{
    public JsonSpan? this[string name] => Children.FindLast(child => child.Name == name);

    /// <param name="json">Valid, with its comments blanked.</param>
    public static JsonSpan Read(string json)
    {
        // One byte a character, so that the reader's offsets are the text's.
        var reader = new Utf8JsonReader([.. json.Select(c => c < 128 ? (byte)c : (byte)'x')], new JsonReaderOptions { AllowTrailingCommas = true });
        reader.Read();
        return Read(ref reader, json);
    }

    private static JsonSpan Read(ref Utf8JsonReader reader, string json)
    {
        var (name, nameStart) = (default(string), (int)reader.TokenStartIndex);
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            using var key = JsonDocument.Parse(json.Substring(nameStart, reader.ValueSpan.Length + 2));
            name = key.RootElement.GetString();
            reader.Read();
        }
        var (kind, start, children) = (reader.TokenType, (int)reader.TokenStartIndex, new List<JsonSpan>());
        while (kind is JsonTokenType.StartObject or JsonTokenType.StartArray && reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            children.Add(Read(ref reader, json));
        return new(kind, name, nameStart, start, (int)reader.BytesConsumed, children);
    }
}
