namespace TsModules.Build.Engine.Manifests;

/// <summary>A text in a JSON file, with its place.</summary>
internal sealed record Entry(string Text, Location Location);

/// <summary>What a library needs first, and the global that it leaves.</summary>
internal sealed record Shim(IReadOnlyList<Entry> Dependencies, string? Exports, Location Location);

/// <summary>One <c>module.json</c>, checked for its shape but not yet against the disk or other manifests.</summary>
internal sealed record Manifest(string File, Entry Name)
{
    public IReadOnlyList<Entry> Dependencies { get; init; } = [];
    public IReadOnlyList<Entry> Lazy { get; init; } = [];

    /// <summary>Null when the key is absent, which differs from an empty list.</summary>
    public IReadOnlyList<Entry>? Scripts { get; init; }

    public Entry? Main { get; init; }
    public IReadOnlyList<Entry> Styles { get; init; } = [];

    /// <summary>For each library id, the places to try in turn.</summary>
    public IReadOnlyList<(string Id, IReadOnlyList<Entry> Places)> Paths { get; init; } = [];

    public IReadOnlyList<(string Id, Shim Shim)> Shims { get; init; } = [];
    public bool Mangle { get; init; } = true;
    public Entry? Umd { get; init; }
    public (long Bytes, Location Location)? Budget { get; init; }

    /// <summary>The members that are not ours, which a site's own loader may read.</summary>
    public IReadOnlyList<JsonMember> UnknownMembers { get; init; } = [];
}
