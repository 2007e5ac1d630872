using TsModules.Build.Engine.Site;

namespace TsModules.Build.Server.Rebuilding;

/// <summary>What one build leaves the server with. After a failure, the folder and the version are those of the last good build.</summary>
/// <param name="Folder">Null until a request could be read.</param>
internal sealed record ServedSite(string? Folder, SiteVersion Version, Routing Routing, IReadOnlyList<Diagnostic> Errors)
{
    /// <summary>Completes when the next build starts.</summary>
    public TaskCompletionSource Outdated { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The file at this plain path in the site, or null. Neither a link out of the folder nor a record of ours counts.</summary>
    public string? Find(string path) =>
        Folder is not null && SitePath.TryParse(path) is { } inside && inside.Value == path && !SiteRecord.IsReserved(inside)
        && inside.In(Folder) is var file && File.Exists(file) && InputFiles.StaysWithin(Folder, file) ? file : null;
}
