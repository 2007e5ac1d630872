using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Reporting;

/// <summary>All that the build report tells of.</summary>
/// <param name="Modules">Each after its dependencies.</param>
internal sealed record SiteReport(string Site, bool IsBundled, IReadOnlyList<ReportedModule> Modules, IReadOnlyList<ReportedLibrary> Libraries);

/// <param name="Dependencies">The names of the modules that it lists.</param>
internal sealed record ReportedModule(string Name, string Project, IReadOnlyList<string> Dependencies, IReadOnlyList<string> Lazy)
{
    /// <summary>The names of the libraries that it needs, and of those that they need.</summary>
    public IReadOnlyList<string> Libraries { get; init; } = [];

    public IReadOnlyList<ReportedFile> Scripts { get; init; } = [];
    public IReadOnlyList<ReportedFile> Styles { get; init; } = [];

    /// <summary>The scripts that are published alone, and do not load with the module.</summary>
    public IReadOnlyList<ReportedFile> Alone { get; init; } = [];

    public long? Budget { get; init; }
}

/// <param name="File">Null for a library that another server supplies.</param>
internal sealed record ReportedLibrary(string Name, string Place, SiteFile? File);

/// <summary>A file of the site, with the sources that it holds, in its order.</summary>
internal sealed record ReportedFile(SiteFile File, IReadOnlyList<ReportedSource> Sources);

/// <param name="Reason">Why it runs or applies where it does.</param>
/// <param name="Text">Its part of a file with several sources. It is asked for only when the sizes are not in the cache.</param>
internal sealed record ReportedSource(string Name, string Reason, Func<string>? Text = null);
