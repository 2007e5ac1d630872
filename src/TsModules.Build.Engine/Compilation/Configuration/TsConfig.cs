using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Configuration;

/// <summary>A <c>tsconfig.json</c> merged with all that it extends. Every path in it is a full path.</summary>
internal sealed record TsConfig
{
    public static TsConfig None { get; } = new();

    /// <summary>The folder of the file that the others were merged into; null when there is no tsconfig.json.</summary>
    public string? Folder { get; init; }

    public IReadOnlyDictionary<string, JsonMember> Options { get; init; } = new Dictionary<string, JsonMember>();
    public IReadOnlyList<Entry>? Files { get; init; }
    public IReadOnlyList<FilePattern>? Include { get; init; }
    public IReadOnlyList<FilePattern>? Exclude { get; init; }
    public string? BaseUrl { get; init; }
    public IReadOnlyList<string>? TypeRoots { get; init; }

    /// <summary>The folder of the file that set <c>paths</c>, which they start from when there is no <c>baseUrl</c>.</summary>
    public string? PathsFolder { get; init; }

    /// <summary>Whether the old compiler gave <c>import * as x</c> the very value that the module exports.</summary>
    public bool LacksInterop =>
        Flag("esModuleInterop") is { } interop ? !interop : Choice("module") is "amd" or "umd" or "commonjs" or "none";

    public bool MakesScriptsStrict => Flag("alwaysStrict") ?? Flag("strict") ?? false;

    /// <summary>The package whose <c>jsx-runtime</c> the compiler imports into a file with JSX, if it does.</summary>
    public string? JsxRuntime => Choice("jsx") is "react-jsx" or "react-jsxdev"
        ? $"{this["jsxImportSource"]?.AsString ?? "react"}/{(Choice("jsx") == "react-jsx" ? "jsx-runtime" : "jsx-dev-runtime")}"
        : null;

    /// <summary>The user's own entries of <c>paths</c>.</summary>
    public IEnumerable<JsonMember> Paths => (this["paths"]?.Members ?? []).Where(member => member.Value.Items is not [var only] || !EditorMarks.IsOurs(only.Text));

    public JsonItem? this[string option] => Options.GetValueOrDefault(option)?.Value;

    public bool? Flag(string option) => this[option]?.AsBoolean;

    public string? Choice(string option) => this[option]?.AsString?.ToLowerInvariant();

    public bool Excludes(string file) => Exclude?.Any(pattern => pattern.Matches(file, orBelow: true)) == true;

    /// <summary>The full path of a target in <c>paths</c>.</summary>
    public string PlaceOf(string target) => DiskPath.Combine(BaseUrl ?? PathsFolder!, target.Replace("${configDir}", Folder, StringComparison.Ordinal));

    /// <summary>The places that <c>paths</c> and <c>baseUrl</c> give for an id, in the order to try them.</summary>
    public IEnumerable<string> PlacesOf(string id)
    {
        var best = Paths
            .Select(member => (member, parts: member.Name.Split('*', 2)))
            .Where(entry => entry.parts is [var prefix, var suffix]
                ? id.Length >= prefix.Length + suffix.Length && id.StartsWith(prefix, StringComparison.Ordinal) && id.EndsWith(suffix, StringComparison.Ordinal)
                : entry.member.Name == id)
            .OrderBy(entry => entry.parts.Length).ThenByDescending(entry => entry.parts[0].Length).Take(1);
        foreach (var (member, parts) in best)
        {
            var star = parts.Length == 2 ? id[parts[0].Length..^parts[1].Length] : "";
            foreach (var target in member.Value.Items)
                yield return PlaceOf(target.Text.Replace("*", star, StringComparison.Ordinal));
        }
        if (BaseUrl is not null)
            yield return DiskPath.Combine(BaseUrl, id);
    }
}
