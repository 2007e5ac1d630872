using System.Text;
using System.Text.Json;

namespace TsModules.Build.Engine.Text;

internal sealed record JsonMember(string Name, Location Location, JsonItem Value);

/// <summary>A JSON value that knows its place in its file. Comments and trailing commas are allowed.</summary>
internal sealed record JsonItem(JsonValueKind Kind, Location Location)
{
    /// <summary>A string's value, or a number as it is written.</summary>
    public string Text { get; init; } = "";

    public IReadOnlyList<JsonItem> Items { get; init; } = [];

    /// <summary>In the file's order, repeated names included.</summary>
    public IReadOnlyList<JsonMember> Members { get; init; } = [];

    public string? AsString => Kind == JsonValueKind.String ? Text : null;

    public bool? AsBoolean => Kind is JsonValueKind.True or JsonValueKind.False ? Kind == JsonValueKind.True : null;

    /// <summary>The last member of this name, in any letter case if none is spelt exactly so.</summary>
    public JsonItem? this[string name] =>
        (Members.LastOrDefault(member => member.Name == name)
            ?? Members.LastOrDefault(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))?.Value;

    /// <summary>Null, with a diagnostic, when the text is not JSON.</summary>
    public static JsonItem? Parse(SourceText source, DiagnosticBag diagnostics) => new Parser(source, diagnostics).Parse();

    public string ToJson() => Kind switch
    {
        JsonValueKind.Object => $"{{{string.Join(',', Members.Select(member => $"{JsonText.Quote(member.Name)}:{member.Value.ToJson()}"))}}}",
        JsonValueKind.Array => $"[{string.Join(',', Items.Select(item => item.ToJson()))}]",
        JsonValueKind.String => JsonText.Quote(Text),
        JsonValueKind.Number => Text,
        _ => Kind.ToString().ToLowerInvariant(),
    };

    private sealed class Parser(SourceText source, DiagnosticBag diagnostics)
    {
        private readonly byte[] _bytes = Encoding.UTF8.GetBytes(JsonText.BlankComments(source.Text));
        private int _byteOffset;
        private int _charOffset;

        public JsonItem? Parse()
        {
            var reader = new Utf8JsonReader(_bytes, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = Limits.JsonDepth + 1 });
            try
            {
                reader.Read();
                var root = Value(ref reader);
                reader.Read();
                return root;
            }
            catch (JsonException exception)
            {
                var line = (int)(exception.LineNumber ?? 0);
                var start = 0;
                for (var passed = 0; passed < line; passed++)
                    start = Array.IndexOf(_bytes, (byte)'\n', start) + 1;
                var column = Encoding.UTF8.GetCharCount(_bytes, start, (int)Math.Min(exception.BytePositionInLine ?? 0, _bytes.Length - start));
                var reason = exception.Message.Split([" LineNumber:", " Expected the input to start"], 2, StringSplitOptions.None)[0];
                diagnostics.Add(Problems.InvalidJson(source.At(source.Lines.Offset(line, column)), reason));
            }
            catch (InvalidOperationException)
            {
                diagnostics.Add(Problems.InvalidJson(Place(ref reader), "this text holds half of a surrogate pair"));
            }
            catch (InsufficientExecutionStackException)
            {
                diagnostics.Add(Problems.NestedTooDeeply(Place(ref reader), "JSON", Limits.JsonDepth));
            }
            return null;
        }

        private JsonItem Value(ref Utf8JsonReader reader)
        {
            var at = Place(ref reader);
            if (reader.CurrentDepth >= Limits.JsonDepth && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                throw new InsufficientExecutionStackException();
            switch (reader.TokenType)
            {
                case JsonTokenType.StartObject:
                    var members = new List<JsonMember>();
                    while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                    {
                        var (name, place) = (reader.GetString()!, Place(ref reader));
                        reader.Read();
                        members.Add(new(name, place, Value(ref reader)));
                    }
                    return new(JsonValueKind.Object, at) { Members = members };
                case JsonTokenType.StartArray:
                    var items = new List<JsonItem>();
                    while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                        items.Add(Value(ref reader));
                    return new(JsonValueKind.Array, at) { Items = items };
                case JsonTokenType.String:
                    return new(JsonValueKind.String, at) { Text = reader.GetString()! };
                case JsonTokenType.Number:
                    return new(JsonValueKind.Number, at) { Text = Encoding.UTF8.GetString(reader.ValueSpan) };
                default:
                    return new(reader.TokenType switch { JsonTokenType.True => JsonValueKind.True, JsonTokenType.False => JsonValueKind.False, _ => JsonValueKind.Null }, at);
            }
        }

        private Location Place(ref Utf8JsonReader reader)
        {
            var start = (int)reader.TokenStartIndex;
            _charOffset += Encoding.UTF8.GetCharCount(_bytes, _byteOffset, start - _byteOffset);
            _byteOffset = start;
            return source.At(_charOffset);
        }
    }
}
