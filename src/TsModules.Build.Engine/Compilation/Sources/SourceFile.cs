using TsModules.Build.Engine.Compilation.Syntax;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Sources;

internal enum SourceKind
{
    TypeScript,
    JavaScript,
    Typings,
}

/// <summary>A user's script or declaration file. <see cref="SourcePlanner"/> links it to the others.</summary>
/// <param name="module">The module that it is built with; null for typings and lists of tags outside every module.</param>
/// <param name="name">Its path in that module, without the extension.</param>
internal sealed class SourceFile(SourceText text, SourceOutline outline, SourceKind kind, Module? module, string name)
{
    public SourceText Text => text;
    public SourceOutline Outline => outline;
    public SourceKind Kind => kind;
    public Module? Module => module;
    public string Name => name;
    public string Path => text.Path;

    /// <summary>The id by which the compiler knows it.</summary>
    public string Id => field ??= module is null ? $"~{text.Hash[..16]}/{name}" : $"{module.Name}/{name}";

    /// <summary>The id by which the browser knows it.</summary>
    public string LoadId => outline.AmdNames.Count == 1 ? outline.AmdNames[0] : Id;

    /// <summary>A file of reference tags alone, such as <c>ref.ts</c>, is followed but not built.</summary>
    public bool IsTagList => kind == SourceKind.TypeScript && !outline.HasCode && (outline.Directives.Count > 0 || name.Equals(EditorMarks.ListName, StringComparison.OrdinalIgnoreCase));

    /// <summary>What its reference tags point at.</summary>
    public List<SourceFile> References { get; } = [];

    /// <summary>The declaration files in <c>node_modules</c> that its tags point at.</summary>
    public List<string> PackageReferences { get; } = [];

    /// <summary>By the id as it is written.</summary>
    public Dictionary<string, ImportTarget> Imports { get; } = [];

    public bool IsLinked { get; set; }

    public override string ToString() => Id;
}
