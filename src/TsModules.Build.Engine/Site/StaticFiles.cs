using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Site;

/// <param name="SiteFolder">Its place in the site, with a final slash, as in <c>modules/Sales/</c>.</param>
internal sealed record ModuleFolder(ProjectInput Project, string Directory, string SiteFolder);

internal sealed record StaticFile(SiteFile File, ProjectInput Project)
{
    /// <summary>Whether it comes from a project or package that the site references, rather than from the site's own.</summary>
    public bool IsReferenced { get; init; }
}

/// <summary>The files of all projects that are copied as they are, with the clashes between them settled.</summary>
internal static class StaticFiles
{
    public static IReadOnlyDictionary<SitePath, StaticFile> Collect(ProjectGraph projects, IReadOnlyList<ModuleFolder> modules, BuildContext context)
    {
        var found = projects.All
            .SelectMany(project => new ProjectFiles(project, modules, context).Find(withPages: project == projects.Site).Select(entry => (entry.Path, entry.File, Project: project)))
            .ToList();
        var measured = Workers.Map(
            found,
            entry => SiteFile.Copy(entry.Path, entry.File, context.Files) is { } file ? new StaticFile(file, entry.Project) { IsReferenced = entry.Project != projects.Site } : null,
            context.Cancellation);
        return measured.OfType<StaticFile>().GroupBy(entry => entry.File.Path)
            .Select(rivals => Choose([.. rivals], projects, context.Diagnostics))
            .ToDictionary(winner => winner.File.Path);
    }

    private static StaticFile Choose(List<StaticFile> rivals, ProjectGraph projects, DiagnosticBag diagnostics)
    {
        var standing = rivals.FindAll(file => !rivals.Exists(other => projects.Overrides(other.Project, file.Project)));
        var (winner, project) = standing.Count > 0 ? standing[0] : rivals[0];
        foreach (var (rival, rivalProject) in standing.Skip(1))
        {
            if (rivalProject == project && rival.Path.Value != winner.Path.Value && rival.Origin != winner.Origin)
                diagnostics.Add(Problems.NamesDifferInCase(rival.Origin, rival.Path, winner.Path, winner.Origin));
            else if (rival.Digest != winner.Digest && rivalProject == project)
                diagnostics.Add(Problems.FilesClash(rival.Origin, rival.Path, winner.Origin));
            else if (rival.Digest != winner.Digest)
                diagnostics.Add(Problems.ProjectsClash(rival.Origin, rival.Path, rivalProject.Name, project.Name, winner.Origin));
        }
        return rivals.First(file => file.File == winner);
    }
}
