using TsModules.Build.Engine.Libraries;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>What a module id names: at most one thing to run, and at most one source of types.</summary>
internal sealed record ImportTarget
{
    public static ImportTarget Nothing { get; } = new();

    public SourceFile? Source { get; init; }
    public Resource? Resource { get; init; }

    /// <summary>A library, by its id.</summary>
    public string? Library { get; init; }

    /// <summary>A library that the id names by its place on the disk.</summary>
    public LibraryPlace? LibraryFile { get; init; }

    /// <summary>The id of the loader plug-in, other than <c>text</c>, that stands before its <c>!</c>.</summary>
    public string? Plugin { get; init; }

    public SourceFile? Typings { get; init; }

    /// <summary>A declaration file in <c>node_modules</c>.</summary>
    public string? PackageTypings { get; init; }

    /// <summary>The id that the compiler is given in place of the written one, where that depends on the importing file.</summary>
    public string? CompilerId => Source?.Id ?? (Resource is { IsJson: true } json ? json.Id + "~" : Library is null ? Typings?.Id ?? LibraryFile?.Path?.Value : null);
}
